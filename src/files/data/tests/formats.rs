//! The rules of each text format.

use super::*;

const H: &str = "[-3, 9, 5]";

#[test]
fn coe_files() {
    let case = |text, expected| ("f.coe", text, "", expected);
    check_taps(&[
        case(
            "; by hand\nRADIX = 2; binary\nCoefData = 1101 0001\n0101 ; three",
            "[-3, 1, 5]",
        ),
        case("radix=16; coefficient_width=10; coefdata=3fd,9,5;", H),
        case(
            "radix=16;\ncoefficient_width=12;\ncoefdata=fffd,0009,0005;",
            H,
        ),
        case("radix=10;\ncoefdata=\n-3,\n; the middle\n9,\n5\n;\n", H),
        case("radix=10;\ncoefdata=-3,9,5,\n;", H),
        case(
            "radix=10\nmemory_initialization_vector\n=-3 9 5;\nwidth=8;",
            H,
        ),
        case("coefdata=-3,9,5;", H),
        case("coefdata=0010,0040;", "--radix"),
        case("radix=10;\ncoefdata=-3,9,5", "no semicolon"),
        case(
            "radix=10;\ncoefdata=-3;\n9;\n5;",
            "line 3: \"9\" follows the semicolon",
        ),
        case("radix=10;\ncoefdata=-3;9;5;", "follows the semicolon"),
        case("radix=10;\ncoefdata=-3,,5;", "missing"),
        case("coefdata=10,11;\nradix=16;", "follows the semicolon"),
        case("radix=32;\ncoefdata=1;", "gives no radix"),
        case("radix=2;\ncoefdata=102;", "radix 2"),
        case(
            "radix=16;\ncoefficient_width=8;\ncoefdata=1fd;",
            "does not fit 8 bits",
        ),
        case("radix=16;\ncoefdata=fffd,9,5;", "--tap-bits"),
        ("f.coe", "radix=16;\ncoefdata=fffd,9,5;", "tap-bits=16", H),
        (
            "f.coe",
            "radix=16;\ncoefdata=fd;",
            "radix=2",
            "states radix 16",
        ),
    ]);
}

#[test]
fn mif_files() {
    let mif = |radix: &str, depth: u64, body: &str| {
        format!(
            "% two\nlines %\nDEPTH = {depth}; -- words\nwidth=8;\nADDRESS_RADIX=HEX;\nDATA_RADIX={radix};\nCONTENT\nBEGIN\n{body}\nEND;\n"
        )
    };
    let cases = [
        (mif("HEX", 3, "2:5; 0 : fd 9;"), H),
        (mif("BIN", 3, "0:11111101;1:1001;2:101;"), H),
        (mif("OCT", 3, "[0..2]:375;\n1:11;2:5;"), H),
        (mif("UNS", 2, "0:253;1:1;"), "[253, 1]"),
        (
            mif("DEC", 11, "[0..A]:1 -2;"),
            "[1, -2, 1, -2, 1, -2, 1, -2, 1, -2, 1]",
        ),
        (mif("DEC", 4, "0:1 2 3;"), "DEPTH = 4, but"),
        (mif("DEC", 2, "0:1 2 3;"), "past DEPTH"),
        (mif("DEC", 3, "0:1;2:3;"), "address 1"),
        (mif("DEC", 2, "0:1\n1:2;"), "missing semicolon"),
        (
            mif("DEC", 1, "0:256;"),
            "line 9: \"256\" does not fit 8 bits",
        ),
        (mif("DEC", 1 << 40, "[0..FFFFFFFFFF]:1;"), "more than 65536"),
        (mif("DEC", 1, "0:1;").replace("END;", ""), "cut short"),
    ];
    check_taps(
        &cases
            .each_ref()
            .map(|(text, expected)| ("f.mif", &**text, "", *expected)),
    );
}

#[test]
fn memory_files() {
    check_taps(&[
        (
            "f.mem",
            "// taps\nFD /* two\nlines */ 09\n0_5",
            "radix=16",
            H,
        ),
        ("f.txt", "@2 05\n@0 FD 09", "", H),
        ("f.mem", "@0 FD\n@2 05", "", "address 1"),
        ("f.mem", "@FFFFFFFFFF FD", "radix=16", "more than 65536"),
        ("f.mem", "xx\n09", "radix=16", "undefined bits"),
        ("f.mem", "FG\n09", "radix=16", "line 1"),
        ("f.txt", "FFGD\n0009", "radix=16", "line 1"),
        ("f.txt", "level\n1101\n0001", "radix=2", "[-3, 1]"),
        ("f.mem", "FD 09 /* 05", "", "inside a comment"),
        ("f.mem", "-3\n9\n5", "", H),
        ("f.hex", ":020000040000FA\n", "", "Intel HEX"),
        ("f.txt", "-8'sd3, 4'b1001_, 'd5", "", "[-3, -7, 5]"),
        ("f.txt", "8'd253", "", "may be 253 or -3"),
        ("f.txt", "4'hFD", "", "does not fit 4 bits"),
    ]);
}

#[test]
fn arrays_in_c() {
    let case = |text, expected| ("f.h", text, "", expected);
    check_taps(&[
        case(
            "#ifndef H\n#define H\n#define N (3)\nstatic q15_t state[9] = {0};\nconst q15_t h[N] =\n{ 0xFFFD, // a\n 9, /* 7, */ 5U, };\n#endif",
            H,
        ),
        case(
            "const char *url = \"http://a/b={1,2}\";\nint8_t h[] PROGMEM = {(int8_t)0xFD, +9, (5)};",
            H,
        ),
        case("const real32_T B[3] = {-3.0f, 9.F, 5e0};", H),
        case("#define N 3\n#define TAPS { -3, 9, 5 }\n#define M 4", H),
        case("#define TAPS \\\r\n  { -3, 9, \\\r\n 5 }\r\n", H),
        case("#define TAPS {1, 2}\nint h[] = {-3, 9, 5};", "2 arrays"),
        case("short h[] = {65533, 9, 5};", H),
        case("uint16_t h[] = {0xFFFD};", "[65533]"),
        case("int h[] = {0xFFFD, 0x0009};", "[65533, 9]"),
        case("int h[8] = {-3, 9, 5};", H),
        case("/* a\n b */\n-3, 9, 5,", H),
        case(
            "#define N 2\nint h[N] = {-3, 9, 5};",
            "declared with 2 values",
        ),
        case("int h[] = {-3, 9,", "never closes"),
        case("int h[] = {010, 9};", "--radix"),
        case("int h[] = {1, 2 * 3};", "\"2 * 3\""),
        case("int h[] = {1,\n#if A\n2,\n#endif\n3};", "line 2"),
        case("int h[2][2] = {{1, 2}, {3, 4}};", "table"),
        case(
            "int a[] = {Q(0.5)};\nint h[] = {-3, 9, 5};",
            "--array, among a, h",
        ),
        case(
            "#if A\nint h[] = {1};\n#else\nint h[] = {2};\n#endif",
            "set again",
        ),
        ("f.h", "int a[] = {1};\nint h[] = {-3, 9, 5};", "array=h", H),
        (
            "f.txt",
            "const int n = 3;\nint16_t h[3] = {0xFFFD, 0x0009, 0x0005};",
            "",
            H,
        ),
    ]);
}

#[test]
fn arrays_in_hardware_languages() {
    let (verilog, vhdl) = (
        |text, expected| ("f.sv", text, "", expected),
        |text, expected| ("f.vhd", text, "", expected),
    );
    check_taps(&[
        verilog(
            "localparam logic signed [7:0] H [0:2] = '{8'hFD, 8'sd9, 5};",
            H,
        ),
        verilog("localparam signed [7:0] H [2:0] = '{5, 9, -8'sd3};", H),
        verilog(
            "localparam [23:0] H = {8'hFD, 8'h09, 8'h05};\nassign y = {1'b0, x};",
            H,
        ),
        verilog(
            "assign h[ 1] = 8'h09;\nassign h[0] = 8'hFD;\nassign h[2] = 5;\nalways d[0] <= 0; d[1] <= 0;",
            H,
        ),
        verilog(
            "case (a)\n2'd0: q <= #1 -8'd3;\n2'd1: q <= 9;\n2'b10: q <= 5;\ndefault: q <= 8'd0;\nendcase",
            H,
        ),
        verilog(
            "case (a)\n0: q = -3;\n1: q = 9;\ndefault: q = 5;\nendcase",
            "set again",
        ),
        verilog(
            "parameter signed [7:0] coeff1 = 8'b11111101;\nparameter coeff2 = 9, coeff3 = 5;",
            H,
        ),
        verilog(
            "assign h[0] = 1;\nassign h[1] = 2;\nassign h[2] = h[0];",
            "\"h[0]\"",
        ),
        verilog(
            "assign h[0] = 1;\nassign h[1] = 2;\nassign h[0] = 3;",
            "second value",
        ),
        vhdl(
            "type t is array (0 to 2) of signed(7 downto 0);\nconstant H : t := (x\"FD\", -- a\n\"0000\" & x\"9\", to_signed(5, 8));",
            H,
        ),
        vhdl(
            "type t is array (N-1 downto 0) of integer;\nCONSTANT H : t := (16#5#, 9, -3);",
            H,
        ),
        vhdl(
            "constant H : integer_vector(0 to 2) := (1 => 9, 0 => -3, 2 => 5);\nsignal z : t := (others => '0');",
            H,
        ),
        vhdl(
            "type t is array (0 to 0) of unsigned(7 downto 0);\nconstant H : t := (0 => x\"FD\", others => x\"00\");",
            "others",
        ),
        vhdl(
            "type t is array (0 to 1) of unsigned(7 downto 0);\nconstant H : t := (x\"FD\", x\"01\");",
            "[253, 1]",
        ),
        vhdl(
            "constant H : integer_vector(0 to 3) := (-3, 9, 5);",
            "declared with 4",
        ),
    ]);
}

#[test]
fn lists_in_scripts() {
    check_taps(&[
        (
            "f.py",
            "\"\"\"x = [1, 2]\n\"\"\"\nimport numpy as np\nfs = 8000\nh = np.array([-3, 9,  # a\n 5], dtype=np.int16)\n",
            "",
            H,
        ),
        ("f.py", "TAPS: tuple[int, ...] = (-3, 9, 5)", "", H),
        ("f.py", "h = np.array([1, 2]) / 3", "", "computed"),
        (
            "f.py",
            "h = np.array([1, 2],\n dtype=float) / 3",
            "",
            "computed",
        ),
        (
            "f.py",
            "band = [1, 2]\nh = firwin(9, band)",
            "",
            "--array band",
        ),
        ("f.py", "h = [-3, 9, 5]\nradio = Radio(h=h)", "", H),
        ("f.py", "h = [1, 2][::-1]", "", "computed"),
        ("f.py", "h = 2 * [1, 2]", "", "no array"),
        ("f.py", "h = [1, 2]\nh *= 2", "", "set again"),
        (
            "f.m",
            "%{\nx = [1 2];\n%}\nh = int16([-3 9 ... more\n 5])';",
            "",
            H,
        ),
        ("f.m", "h = [-3; 9; 5];", "", H),
        ("f.m", "h = [3 1 - 2];", "", "\"1 - 2\""),
        ("f.m", "h = fliplr([1 2]);", "", "computed"),
        ("f.m", "h = [1 2];\nh = [h fliplr(h)];", "", "set again"),
        ("f.txt", "b = [1, 2]\na = [1, 3]", "", "--array"),
    ]);
}

#[test]
fn gnu_radio_files() {
    check_taps(&[
        (
            "f",
            "restype,fir\nfilttype,hb\nntaps,2\ntaps,-3.0,9.0,5.0\n",
            "",
            H,
        ),
        ("f", "restype,fir\nntaps,4\ntaps,-3,9,5", "", "ntaps = 4"),
        ("f", "restype,iir\nb,1,2\na,1,3", "", "IIR"),
        (
            "f",
            "restype,fir\ntaps,(0.5+0.25j),(-0.5-1e-01j)",
            "tap-bits=8",
            "is complex",
        ),
    ]);
    let taps = taps(
        "f",
        "restype,fir\ntaps,(0.5+0.25j),(-0.5-1e-01j)",
        "tap-bits=8 complex",
    )
    .unwrap();
    assert_eq!(
        (taps.values, taps.imaginary),
        (vec![64, -64], vec![32, -13])
    );
}

#[test]
fn fractions_get_the_largest_scale_and_round_half_to_even() {
    for (text, bits, expected, scale) in [
        ("0.25,0.5,0.25", 8, &[32, 64, 32][..], 7),
        ("-0.5,0.25", 8, &[-128, 64], 8),
        ("0.998,0.1", 8, &[64, 6], 6),
        ("4,0.5,1.5,2.5,-0.5", 4, &[4, 0, 2, 2, 0], 0),
        ("1000.5,1", 4, &[4, 0], -8),
        ("0,125;0,25", 4, &[2, 4], 4),
        ("1.0,2.0", 8, &[1, 2], 0),
    ] {
        let taps = taps("f", text, &format!("tap-bits={bits}")).unwrap();
        assert_eq!((&taps.values[..], taps.scale), (expected, scale), "{text}");
    }
    assert_eq!(
        taps("f", "0.3,1,2,3,4,5,-6", "tap-bits=8").unwrap().summary,
        "Read f as decimal text: 7 taps from -96 to 80: 5, 16, 32, ..., 64, 80, -96; \
         scaled by 2^4, with a largest error of 1.250e-2 (0.20 LSB)"
    );
    let exact = taps("f", "0.25,0.5", "tap-bits=8").unwrap().summary;
    assert!(
        exact.ends_with("scaled by 2^7, with no rounding"),
        "{exact}"
    );
    check_taps(&[(
        "f",
        "1,128",
        "tap-bits=8",
        "tap 2, 128, does not fit 8 bits",
    )]);
}

#[test]
fn a_value_after_a_stray_comma_is_not_cut_within_a_character() {
    assert!(taps("f.h", "const int len =,0020 ÿÿÿ,0\n", "").is_err());
}
