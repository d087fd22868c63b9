use super::*;
use crate::{Signal, Spectrum, TransformSpec};

#[test]
fn every_variant_is_right() {
    let cases = [
        (7, 48),
        (31, 16),
        (31, 32),
        (47, 16),
        (3, 8),
        (71, 9),
        (19, 45),
        (43, 21),
        (43, 11),
        (3, 26),
        (3, 7),
        (7, 9),
        (7, 12),
        (7, 1),
        (7, 2),
        (107, 27),
        (103, 13),
        (127, 64),
    ];
    for (p, n) in cases {
        for bits in 0..16 {
            let spec = TransformSpec {
                inverse: bits & 1 != 0,
                signal: [Signal::Base, Signal::Gaussian][bits >> 1 & 1],
                spectrum: [Spectrum::Full, Spectrum::Packed][bits >> 2 & 1],
                degree: [1, 3][bits >> 3],
                ..TransformSpec::new(p, n)
            };
            let transform = Transform::new(&spec).unwrap();
            for algorithm in applicable(&transform)
                .into_iter()
                .filter(|_| spec.degree == 1 || n < 14)
            {
                for entry in entries(&transform, algorithm).unwrap() {
                    let proof = prove(&entry.graph.program(), &transform);
                    assert!(proof.is_ok(), "{algorithm} for {spec:?}: {proof:?}");
                }
            }
        }
    }
}
