//! Finite fields. Nothing here knows of transforms.

mod prime;

pub(crate) use prime::Fp;
