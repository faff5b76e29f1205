//! The two generators that decide Spark's "random" placements. Both get fixed seeds there, so the same algorithms give
//! the same partitions here.

pub(crate) enum SeededRandom {
    /// The linear congruential generator that `java.util.Random` specifies.
    Java(u64),
    XorShift(u64),
}

const JAVA_MULTIPLIER: u64 = 0x5_DEEC_E66D;
const JAVA_MASK: u64 = (1 << 48) - 1;
const SCALA_ARRAY_SEED: u32 = 0x3c07_4a61;

impl SeededRandom {
    pub(crate) fn java(seed: u64) -> Self {
        Self::Java((seed ^ JAVA_MULTIPLIER) & JAVA_MASK)
    }

    pub(crate) fn xorshift(seed: usize) -> Self {
        let bytes = (seed as u64).to_be_bytes();
        let murmur = |seed| murmur3::murmur3_32(&mut &bytes[..], seed).unwrap_or_default();
        let low = murmur(SCALA_ARRAY_SEED);
        Self::XorShift(u64::from(murmur(low)) << 32 | u64::from(low))
    }

    /// Java's `nextInt(bound)`.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        let drawn = loop {
            let bits = self.next_31_bits();
            if bound.is_power_of_two() {
                break (bound * bits) >> 31;
            }
            if bits - bits % bound + (bound - 1) < 1 << 31 {
                break bits % bound;
            }
        };
        usize::try_from(drawn).unwrap_or_default()
    }

    fn next_31_bits(&mut self) -> u64 {
        match self {
            Self::Java(state) => {
                *state = state.wrapping_mul(JAVA_MULTIPLIER).wrapping_add(11) & JAVA_MASK;
                *state >> 17
            }
            Self::XorShift(state) => {
                *state ^= *state << 21;
                *state ^= *state >> 35;
                *state ^= *state << 4;
                *state & ((1 << 31) - 1)
            }
        }
    }
}
