//! How many numbers of each type lie within the arithmetic's limit, [`limits::DENSE`].
//!
//! Type 1 is the primes, type 2 their higher powers, and type k + 1 the numbers with k distinct
//! prime factors. A number's order is its rank within its type, so each count is the last order that
//! can be reached. Type 2 is counted up to the square of the limit.
//!
//! No result comes from these tables. They let [`super::reach`] refuse an order just past the limit
//! without a count.

use crate::limits;

/// For the limit on 32-bit machines. The first entry is for type 1.
const UP_TO_1E16: [u64; 16] = [
    279_238_341_033_925,
    279_240_320_955_782,
    1_294_063_117_918_903,
    2_552_045_849_795_503,
    2_816_014_383_332_344,
    1_922_230_300_782_773,
    845_640_831_813_300,
    241_618_256_470_452,
    43_983_738_707_620,
    4_858_606_314_749,
    297_828_028_133,
    8_651_940_125,
    87_932_881,
    146_824,
    0,
    0,
];

/// For the limit on 64-bit machines, in the same order.
const UP_TO_1E18: [u64; 16] = [
    24_739_954_287_740_860,
    24_739_991_947_620_085,
    117_577_043_861_222_223,
    240_123_198_280_016_259,
    277_997_361_255_590_104,
    202_640_126_257_646_978,
    97_523_062_328_283_229,
    31_531_259_401_824_852,
    6_818_456_720_455_611,
    961_295_867_962_510,
    83_974_806_637_316,
    4_164_955_843_709,
    101_017_183_299,
    907_088_927,
    1_573_664,
    19,
];

/// The largest order of type `kind` whose number is within the limit, or 0 if there is none.
/// `kind` must be at least 1.
pub fn last_order(kind: u32) -> u64 {
    let orders = if limits::DENSE == 10_u64.pow(16) { UP_TO_1E16 } else { UP_TO_1E18 };
    orders.get(kind as usize - 1).copied().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::count::{count_prime_powers, count_type, count_types};
    use crate::arithmetic::primes::integer_root;

    /// The count of each type up to `x`. Only type 2 differs from its last order, which is for x².
    fn counts_from_last_orders(x: u64, last_orders: [u64; 16]) -> [u64; 16] {
        // The prime powers up to x² are the squares of the primes up to x, and the higher powers.
        let square = u128::from(x).pow(2);
        let higher_powers: u64 = (3..=square.ilog2())
            .map(|degree| count_type(integer_root(square, degree), 1).unwrap())
            .sum();
        assert_eq!(last_orders[1], last_orders[0] + higher_powers);

        let mut counts = last_orders;
        counts[1] = count_prime_powers(x.into()).unwrap();
        assert_eq!(counts.iter().sum::<u64>(), x - 1);
        counts
    }

    /// The published value of the counting function `function` at `x`.
    fn published(function: &str, x: u64) -> u64 {
        let rows = include_str!("../../tests/vectors/beyond.tsv");
        let prefix = format!("{function}\t{x}\t");
        let value = rows.lines().find_map(|row| row.strip_prefix(&prefix)).unwrap();
        value.parse().unwrap()
    }

    fn assert_as_published(x: u64, counts: &[u64]) {
        let mut distinct_factors = 0;
        for (count, kind) in counts.iter().zip(1_u64..) {
            distinct_factors += count * (kind - 1).max(1);
        }

        assert_eq!(counts[0], published("pi", x));
        assert_eq!(counts[0] + counts[1], published("powers", x));
        assert_eq!(distinct_factors, published("omega-sum", x));
        assert_eq!(counts.iter().sum::<u64>(), x - 1);
    }

    fn count_all_types(x: u64) -> Vec<u64> {
        count_types(x, &Vec::from_iter(1..=16)).unwrap()
    }

    #[test]
    fn the_last_orders_agree_with_published_counts() {
        // π(10^16) is from OEIS A006880.
        assert_eq!(counts_from_last_orders(10_u64.pow(16), UP_TO_1E16)[0], 279_238_341_033_925);
        assert_as_published(10_u64.pow(18), &counts_from_last_orders(10_u64.pow(18), UP_TO_1E18));
    }

    #[test]
    #[ignore = "slow"]
    fn slow_counts_up_to_1e16() {
        assert_eq!(
            count_all_types(10_u64.pow(16)),
            counts_from_last_orders(10_u64.pow(16), UP_TO_1E16)
        );
    }

    #[test]
    #[ignore = "slow"]
    fn slow_counts_up_to_1e17() {
        assert_as_published(10_u64.pow(17), &count_all_types(10_u64.pow(17)));
    }

    #[test]
    #[ignore = "slow"]
    fn slow_counts_up_to_1e18() {
        assert_eq!(
            count_all_types(10_u64.pow(18)),
            counts_from_last_orders(10_u64.pow(18), UP_TO_1E18)
        );
    }
}
