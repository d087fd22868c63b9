//! The software reference and the cores, against the published cases and against code that others wrote.

use p3_field::extension::Complex;
use p3_field::{PrimeField32, TwoAdicField};
use p3_matrix::dense::RowMajorMatrix;
use p3_mersenne_31::{Mersenne31, Mersenne31ComplexRadix2Dit, Mersenne31Dft};
use serde_json::Value;

use crate::support::{Sandbox, repository};

fn cases(file: &str) -> Vec<Value> {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(repository("tests/data").join(file)).unwrap())
            .unwrap();
    assert!(cases.len() >= 6);
    cases
}

fn text(value: &Value) -> String {
    match value {
        Value::Array(values) => values.iter().map(text).collect::<Vec<_>>().join(","),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// A transform's options, a signal, and its spectrum, each as a line.
struct Vector {
    options: String,
    signal: String,
    spectrum: String,
}

impl Vector {
    /// For each direction: its options, the input, and the output.
    fn directions(&self) -> [(String, &str, &str); 2] {
        [
            (self.options.clone(), &self.signal, &self.spectrum),
            (
                format!("{} --inverse", self.options),
                &self.spectrum,
                &self.signal,
            ),
        ]
    }

    fn check_reference(&self) {
        for (options, input, output) in self.directions() {
            let run = Sandbox::new().pipe(&format!("transform {options}"), input);
            assert!(run.ok() == output, "{options}");
        }
    }

    /// `hardware` has further options of `generate`.
    fn check_cores(&self, hardware: &str) {
        for (options, input, output) in self.directions() {
            let sandbox = Sandbox::new();
            sandbox
                .run(&format!("generate {options} {hardware} -o core"))
                .ok();
            let run = sandbox.pipe("sim core --simulator icarus --input -", input);
            assert!(run.ok() == output, "{options} {hardware}");
        }
    }
}

#[test]
fn the_published_cases_hold_with_the_default_roots() {
    for case in cases("published_cases.json") {
        let n = case["n"].as_u64().unwrap() as usize;
        let second_unit = (
            Value::from_iter((0..n).map(|i| u8::from(i == 1))),
            &case["cas"],
        );
        let vectors = case["vectors"]
            .as_array()
            .unwrap()
            .iter()
            .map(|vector| (vector["v"].clone(), &vector["V"]));
        let (signal, spectrum) = vectors
            .chain([second_unit])
            .map(|(v, spectrum)| (text(&v) + "\n", text(spectrum) + "\n"))
            .unzip();
        Vector {
            options: format!("-p {} -n {n}", case["p"]),
            signal,
            spectrum,
        }
        .check_reference();
    }
}

fn galois_vector(case: &Value) -> Vector {
    Vector {
        options: text(&case["options"]),
        signal: text(&case["signal"]) + "\n",
        spectrum: text(&case["spectrum"]) + "\n",
    }
}

#[test]
fn extension_fields_and_their_defaults_agree_with_galois() {
    for case in cases("galois_vectors.json") {
        let mut vector = galois_vector(&case);
        vector.check_reference();
        vector.options += &format!(" --modulus {} --zeta {}", case["modulus"], case["zeta"]);
        vector.check_reference();
    }
}

/// For a real signal and a root of norm 1, the Hartley transform is the real plus the imaginary part of the Fourier transform.
fn plonky3_vector(bits: usize) -> Vector {
    let n = 1 << bits;
    let mut random = fastrand::Rng::with_seed(bits as u64);
    let signal: Vec<Mersenne31> = (0..n)
        .map(|_| Mersenne31::new(random.u32(..Mersenne31::ORDER_U32)))
        .collect();
    let half = Mersenne31Dft::dft_batch::<Mersenne31ComplexRadix2Dit>(&RowMajorMatrix::new_col(
        signal.clone(),
    ))
    .values;
    let fourier = (0..n).map(|k| {
        if k <= n / 2 {
            half[k]
        } else {
            half[n - k].conjugate()
        }
    });
    let line = |values: Vec<Mersenne31>| {
        values
            .iter()
            .map(|value| value.as_canonical_u32().to_string())
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    let zeta = Complex::<Mersenne31>::two_adic_generator(bits);
    Vector {
        options: format!("-p 2^31-1 -n {n} --zeta {}+{}j", zeta.real(), zeta.imag()),
        signal: line(signal),
        spectrum: line(fourier.map(|value| value.real() + value.imag()).collect()),
    }
}

#[test]
fn the_reference_agrees_with_plonky3() {
    for bits in [2, 3, 6, 7, 10, 16] {
        plonky3_vector(bits).check_reference();
    }
}

#[test]
fn parallel_and_streaming_cores_agree_with_plonky3() {
    plonky3_vector(4).check_cores("");
    plonky3_vector(8).check_cores("--lanes 2 --target xilinx7");
}

#[test]
fn cores_over_extension_fields_agree_with_galois() {
    for case in &cases("galois_vectors.json")[..3] {
        galois_vector(case).check_cores("");
    }
}
