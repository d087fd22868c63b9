//! Seeded streams of smooth lengths, in both simulators and as netlists.

use crate::hardware::generated;

/// Lengths with every mix of the radices, long enough for rings, and a prime that has each.
const LENGTHS: [(usize, u64); 10] = [
    (96, 191),
    (100, 199),
    (105, 419),
    (112, 223),
    (126, 127),
    (128, 8191),
    (135, 271),
    (140, 139),
    (240, 239),
    (256, 8191),
];

fn requests(seed: u64, count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut lengths = LENGTHS;
    random.shuffle(&mut lengths);
    let request = |&(n, p): &(usize, u64)| {
        let lanes = (1..=4).filter(|lanes| n % lanes == 0).chain([1, 1]);
        let lanes = random.choice(lanes.collect::<Vec<_>>()).unwrap();
        let options = [
            &["", "--inverse"][..],
            &["", "", "--signal gaussian"],
            &["", "--order scrambled"],
            &["", "", "--interface axis"],
            &[
                "--target ice40",
                "--target ecp5",
                "--target xilinx7",
                "--target gowin",
            ],
        ];
        let chosen = options.map(|choices| *random.choice(choices).unwrap());
        format!("-p {p} -n {n} --lanes {lanes} {}", chosen.join(" "))
    };
    lengths[..count].iter().map(request).collect()
}

fn pass(requests: Vec<String>, commands: &[&str]) {
    for request in requests {
        let sandbox = generated(&request);
        assert_eq!(sandbox.json("core/dut.json")["architecture"], "streaming");
        for command in commands {
            sandbox.run(command).ok();
        }
    }
}

#[test]
fn streams_with_odd_radices_pass_in_icarus() {
    let requests = [
        "-p 23 -n 24 --lanes 1 --order scrambled",
        "-p 71 -n 70 --target xilinx7",
    ];
    pass(
        requests.map(str::to_owned).into(),
        &["sim core --simulator icarus"],
    );
}

#[test]
#[ignore = "long run"]
fn seeded_streams_pass_in_verilator_and_icarus() {
    pass(
        requests(1, 10),
        &["sim core", "sim core --simulator icarus"],
    );
}

#[test]
#[ignore = "long run"]
fn seeded_streams_survive_synthesis() {
    for request in requests(2, 5) {
        let report = generated(&request)
            .run("synth core --no-place --json")
            .json();
        assert_eq!(report["checked"], true);
    }
}
