//! Requests that cannot be met, and input that has no end.

use crate::support::Sandbox;

/// Caps the address space at 256 MiB and the processor time at 20 s, which only a search without end would reach.
const CAPPED: &str = "export MALLOC_ARENA_MAX=1; ulimit -v 262144 -t 20;";

#[test]
fn bad_requests_say_why_and_what_would_work() {
    let refusals: [(&str, &[&str]); 19] = [
        ("-p 15 -n 4", &["not prime", "-p 11 or -p 19"]),
        ("-p 13 -n 4", &["1 mod 4", "-p 11 or -p 19"]),
        ("-p 2 -n 4", &["-p 3"]),
        ("-p 0 -n 4", &["not prime", "-p 3"]),
        ("-p 2^63-1 -n 4", &["not prime", "-p 9223372036854775783"]),
        ("-p 2^127-1 -n 4", &["below 2^63"]),
        ("-p seven -n 4", &["2^7-1"]),
        (
            "-p 7 -n 32",
            &["no root of order 32", "-n 24, -n 48, -n 31, -n 33", "-p 31"],
        ),
        ("-p 7 -n 14", &["multiple of p", "12"]),
        ("-p 7 -n 0", &["from 1 to 4194304"]),
        ("-p 2^61-1 -n 2^40", &["from 1 to 4194304"]),
        ("-p 2^63-25 -n 4194301", &["try -n "]),
        ("-p 3 -n 47", &["GI(3^23)", "limited to 15"]),
        ("-p 7 -n 8 --degree 2", &["--degree 3"]),
        ("-p 7 -n 8 --degree 1000000001", &["--degree 15"]),
        (
            "-p 7 -n 8 --zeta 3",
            &["order 6, not 8", "--zeta 2+2j, --zeta 2+5j"],
        ),
        ("-p 7 -n 8 --zeta 0", &["does not have order 8"]),
        ("-p 3 -n 26 --modulus x^3+1", &["has factors", "x^3+2x+1"]),
        ("-p 3 -n 26 --modulus x^2+1", &["degree 2", "x^3+2x+1"]),
    ];
    let sandbox = Sandbox::new();
    for (options, phrases) in refusals {
        sandbox
            .shell(&format!("{CAPPED} ffht transform {options}"))
            .fails(2, phrases);
    }
}

#[test]
fn what_is_past_a_limit_is_refused_and_writes_nothing() {
    let convolver = "generate --convolve taps.txt";
    let refusals = [
        ("generate -p 2^61-1 -n 2^17", "at most 65536"),
        ("generate -p 2^61-1 -n 2^22", "at most 65536"),
        ("generate -p 2^61-1 -n 2^23", "at most 65536"),
        ("generate -p 8191 -n 2048 --lanes 2048", "limit of 1024"),
        ("generate -p 8191 -n 1170", "limit of 1024"),
        (
            "generate -p 8191 -n 2048 --algorithm direct",
            "limit of 1024",
        ),
        (
            "generate -p 2^31-1 -n 65536 --lanes 2048",
            "try --lanes 1024",
        ),
        ("generate -p 8191 -n 1023", "-p 8191 -n 1024 --lanes 1"),
        ("explain -p 8191 -n 1023", "limit is 1000000 operations"),
        ("generate -p 3 -n 757 --degree 9", "4096 words"),
        ("generate -p 7 -n 8 --lanes 0", "try --lanes 1"),
        ("generate -p 7 -n 8 --lanes 4000000000", "try --lanes 8"),
        ("generate -p 7 -n 8 --degree 17", "--degree 15"),
        ("generate -p 7 -n 8 --stages 1001", "from 1 to 1000"),
        ("generate -p 7 -n 8 --clock 2001", "from 1 to 2000"),
        ("generate -p 7 -n 8 --clock 2000.5", "from 1 to 2000"),
        ("generate -p 7 -n 8 --clock 1e30", "such as 100 or 122.88"),
        (
            "generate -p 7 -n 8 --name $(printf a%.0s {0..100})",
            "100 characters",
        ),
        (
            &format!("{convolver} -n 2^17 --sample-bits 8"),
            "at most 65536",
        ),
        (
            &format!("{convolver} -n 8 --sample-bits 63"),
            "from 1 to 62",
        ),
        (
            &format!("{convolver} -n 8 --sample-bits 62 --unsigned"),
            "more than 64 bits",
        ),
        (
            "generate -n 8 --sample-bits 8 --convolve <(yes 1)",
            "more than 65536 taps",
        ),
        ("explain -p 8191 -n 2048", "1024"),
        ("explain -p 2^61-1 -n 2^22", "1024"),
        ("compare -p 7 -n $(seq -s, 5000)", "4096 cores"),
        ("compare -p 2^61-1 -n 2^22", "at most 65536"),
        ("roots -p 7 --count 4097", "4096"),
    ];
    let sandbox = Sandbox::new();
    sandbox.write("taps.txt", "1,2,1");
    for (arguments, phrase) in refusals {
        let run = sandbox.shell(&format!("{CAPPED} ffht {arguments}"));
        run.fails(2, &[phrase]);
        assert_eq!(sandbox.shell("ls -A").ok(), "taps.txt\n");
    }
}

#[test]
fn a_huge_core_is_announced_with_its_size_before_it_is_built() {
    // One second of processor time is far too little to build it.
    let run = Sandbox::new().shell("ulimit -c 0 -t 1; ffht generate -p 8167 -n 1021");
    for phrase in [
        "roughly 120000 additions",
        "LUTs",
        "-p 8191 -n 1024 --lanes 1",
    ] {
        assert!(run.stderr.contains(phrase), "{run:?}");
    }
}

#[test]
fn counts_may_be_written_as_powers() {
    let sandbox = Sandbox::new();
    let options = "-p 7 -n 4 --clocks-per-sample 2^30 --lanes 2^0";
    sandbox
        .run(&format!("generate {options} --name c -o ."))
        .ok();
    assert_eq!(sandbox.json("c.json")["clocks_per_sample"], 1 << 30);
    for command in ["explain", "compare"] {
        sandbox.run(&format!("{command} {options}")).ok();
        let run = sandbox.run(&format!("{command} -p 7 -n 4 --clocks-per-sample 2.5"));
        run.fails(2, &["whole number", "2^10"]);
    }
    sandbox.write("block.txt", "1,2,3,4");
    for command in [
        "transform -p 7 -n 4 --lanes 2^1 block.txt",
        "sim c --simulator model --blocks 2^1",
        "compare --tap-counts 2^1 --tap-bits 2 --sample-bits 2",
    ] {
        sandbox.run(command).ok();
    }
}

#[test]
fn no_core_may_be_named_after_one_of_its_ports() {
    let sandbox = Sandbox::new();
    sandbox.write("taps.txt", "1,2,1");
    let reloading = "--convolve taps.txt -n 4 --sample-bits 2 --reload --tap-bits 3";
    for options in [reloading, "-p 7 -n 8 --lanes 2 --direction both"] {
        for interface in ["valid", "axis"] {
            let command = format!("generate {options} --interface {interface}");
            sandbox
                .run(&format!("{command} --name c --force -o ."))
                .ok();
            let ports = r"sed -En 's/^ *(in|out)put .* (\w+),?$/\2/p' c_example.v";
            let ports = sandbox.shell(ports).ok();
            assert!(ports.lines().count() > 6, "{ports}");
            for port in ports.lines() {
                let run = sandbox.run(&format!("{command} --name {port}"));
                run.fails(2, &["name of a port"]);
            }
        }
    }
}

#[test]
fn endless_lines_are_refused_under_a_memory_cap() {
    let sandbox = Sandbox::new();
    let endless = format!("{CAPPED} ffht transform -p 7 -n 8 < <(yes 1, | tr -d '\\n')");
    sandbox.shell(&endless).fails(2, &["line 1 is longer than"]);
    sandbox
        .shell(&format!("{CAPPED} ffht transform -p 7 -n 8 /dev/zero"))
        .fails(2, &["binary"]);
}

#[test]
fn a_million_blocks_stream_in_less_memory_than_they_fill() {
    // As words the blocks would take 64 MB.
    let script = "export MALLOC_ARENA_MAX=1; head -n 1000000 < <(yes 0,1,2,3,4,5,6,0) \
        | (ulimit -d 16384; ffht transform -p 7 -n 8) | uniq -c";
    assert_eq!(
        Sandbox::new().shell(script).ok().trim(),
        "1000000 0,4,6,5,3,1,0,2"
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let run = Sandbox::new().shell("ffht transform -p 7 -n 4 < <(yes 0,1,2,3 2>&-) | head -n 1");
    assert_eq!(run.stderr, "");
    assert_eq!(run.ok(), "6,3,5,0\n");
}

#[test]
fn a_full_disk_is_an_error() {
    Sandbox::new()
        .shell("echo 0,1,2,3 | ffht transform -p 7 -n 4 > /dev/full")
        .fails(2, &["cannot write"]);
}
