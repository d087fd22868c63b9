//! Two's complement words, and rounding.

/// The integer that the low `bits` of `word` spell in two's complement.
pub(crate) fn from_twos_complement(word: u64, bits: u32) -> i64 {
    (word << (64 - bits)).cast_signed() >> (64 - bits)
}

pub(crate) fn to_twos_complement(value: i64, bits: u32) -> u64 {
    value.cast_unsigned() & (u64::MAX >> (64 - bits))
}

/// The least and the greatest two's complement word.
pub(crate) fn signed_range(bits: u32) -> (i64, i64) {
    (i64::MIN >> (64 - bits), i64::MAX >> (64 - bits))
}

/// The width of the narrowest two's complement word that holds this range.
pub(super) fn signed_bits((least, greatest): (i128, i128)) -> u32 {
    i128::BITS + 1 - greatest.max(!least).max(0).leading_zeros()
}

/// `sum / 2^shift`, rounded half to even.
pub(super) fn rounded(sum: i128, shift: u32) -> i128 {
    let (floor, twice_rest) = (sum >> shift, 2 * (sum & ((1 << shift) - 1)));
    floor + i128::from(twice_rest + (floor & 1) > 1 << shift)
}
