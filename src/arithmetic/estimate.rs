//! Smooth estimates of the counts: where to count, and what is not worth starting.
//!
//! Perron's formula, wrapped round the branch cut of log ζ, gives the count of numbers with k
//! prime factors as (1/π) ∫ x^σ Im Eₖ(σ) dσ/σ over ½ < σ < 1, where Eₖ is the coefficient of zᵏ in
//! ∏ (1 + z / (p^σ − 1)). What the zeros of ζ add is of the order of √x, and is left out.

use std::f64::consts::{LN_10, PI};
use std::sync::LazyLock;

use super::narrow::{floor, index};
use super::primes::{primes_up_to, small_primorial};

/// The most prime factors that the estimate knows.
pub const FACTORS: usize = 13;
/// The integral is a trapezoid sum in ln(1 − σ), which smooths the singularity at 1.
const STEP: f64 = 0.25;
const SAMPLES: usize = 128;

/// With more factors than this the integral cancels too badly at the sizes within reach, and the
/// saddle point on σ > 1, good to a few per cent, takes over.
const INTEGRATED_FACTORS: usize = 9;
const SADDLE_STEP: f64 = 0.05;

/// One value of σ, and a number for each count of factors.
struct Sample {
    sigma: f64,
    values: [f64; FACTORS + 1],
}

static PRIME_LOGS: LazyLock<Vec<f64>> =
    LazyLock::new(|| primes_up_to(1000).into_iter().map(|p| f64::from(p).ln()).collect());

/// The weights of x^σ in the integral.
static QUADRATURE: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let sample = |i: usize| {
        let gap = 0.46 * (-STEP * i as f64).exp();
        let weight = |(_, imaginary): (f64, f64)| imaginary * gap * STEP / (PI * (1.0 - gap));
        Sample { sigma: 1.0 - gap, values: coefficients(-gap).map(weight) }
    };
    (0..SAMPLES).map(sample).collect()
});

/// ln(Eₖ(σ) / σ), from σ = 4 down towards 1.
static SADDLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let sample = |i: usize| {
        let offset = 3.0 * (-SADDLE_STEP * i as f64).exp();
        let log = |(real, _): (f64, f64)| (real / (1.0 + offset)).ln();
        Sample { sigma: 1.0 + offset, values: coefficients(offset).map(log) }
    };
    (0..2 * SAMPLES).map(sample).collect()
});

/// Eₖ(1 + offset) for each k, as (real, imaginary).
fn coefficients(offset: f64) -> [(f64, f64); FACTORS + 1] {
    let sigma = 1.0 + offset;
    let phase = if offset < 0.0 { PI } else { 0.0 };
    // The small primes are multiplied in one by one. ζ gives the power sums of all the others.
    let mut small = [0.0; FACTORS + 1];
    small[0] = 1.0;
    let (mut first_sum, mut second_sum) =
        (zeta_near_one(offset).abs(), zeta_near_one(1.0 + 2.0 * offset));
    for log in PRIME_LOGS.iter() {
        let power = (-sigma * log).exp();
        first_sum *= 1.0 - power;
        second_sum *= 1.0 - power * power;
        for k in (1..=FACTORS).rev() {
            small[k] += small[k - 1] * power / (1.0 - power);
        }
    }
    let (first_sum, second_sum) = (first_sum.ln(), second_sum.ln());
    // The series of exp((first + second/2 + i·phase) z − (second/2) z²), as (real, imaginary).
    let linear = first_sum + second_sum / 2.0;
    let mut large = [(1.0, 0.0); FACTORS + 1];
    for k in 1..=FACTORS {
        let (real, imaginary) = large[k - 1];
        let earlier = if k > 1 { large[k - 2] } else { (0.0, 0.0) };
        large[k] = (
            (linear * real - phase * imaginary - second_sum * earlier.0) / k as f64,
            (linear * imaginary + phase * real - second_sum * earlier.1) / k as f64,
        );
    }
    std::array::from_fn(|k| {
        let terms = (0..=k).map(|i| (small[i] * large[k - i].0, small[i] * large[k - i].1));
        terms.fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1))
    })
}

/// ζ(1 + offset), by Euler–Maclaurin summation.
fn zeta_near_one(offset: f64) -> f64 {
    const N: f64 = 20.0;
    let s = 1.0 + offset;
    let head: f64 = (1..floor(N)).map(|n| (n as f64).powf(-s)).sum();
    let correction = s / (12.0 * N) - s * (s + 1.0) * (s + 2.0) / (720.0 * N.powi(3));
    head + N.powf(-s) * (N / offset + 0.5 + correction)
}

/// Roughly how many numbers up to `x` have `factors` distinct prime factors.
pub fn count(factors: usize, x: f64) -> f64 {
    let log = x.ln();
    if factors <= INTEGRATED_FACTORS {
        return QUADRATURE.iter().map(|at| at.values[factors] * (at.sigma * log).exp()).sum();
    }
    let height = |at: &Sample| at.sigma * log + at.values[factors];
    let lowest = SADDLES.windows(3).min_by(|a, b| height(&a[1]).total_cmp(&height(&b[1])));
    let Some([left, middle, right]) = lowest else { return 0.0 };
    let slope = |a: &Sample, b: &Sample| (height(a) - height(b)) / (a.sigma - b.sigma);
    let curvature = 2.0 * (slope(left, middle) - slope(middle, right)) / (left.sigma - right.sigma);
    height(middle).exp() / (2.0 * PI * curvature).sqrt()
}

/// Roughly the `order`-th number with `factors` distinct prime factors.
pub fn nth(factors: usize, order: f64) -> f64 {
    let mut low = order.max(small_primorial(factors) as f64);
    while count(factors, 2.0 * low) < order {
        low *= 2.0;
    }
    let mut high = 2.0 * low;
    while high - low > 1.0 + low * 1e-10 {
        let middle = (low + high) / 2.0;
        *(if count(factors, middle) < order { &mut low } else { &mut high }) = middle;
    }
    high
}

/// Roughly the base-10 logarithm of the number with a pair, given that of each half.
///
/// For high types it takes the least number of the type, times the order's square root.
pub fn pair_log10(kind_log10: f64, order_log10: f64) -> f64 {
    if kind_log10 > 300.0 {
        return f64::INFINITY;
    }
    let kind = 10_f64.powf(kind_log10).round();
    let (factors, exponent) = ((kind - 1.0).max(1.0), if kind == 2.0 { 2.0 } else { 1.0 });
    if factors > FACTORS as f64 {
        let (log, log_log) = (factors.ln(), factors.ln().ln());
        let primorial = factors * (log + log_log - 1.0 + (log_log - 2.0).max(0.0) / log) / LN_10;
        (primorial + order_log10 / 2.0).max(order_log10)
    } else if order_log10 > 200.0 {
        exponent * (order_log10 + (order_log10 * LN_10).log10())
    } else {
        exponent * nth(index(floor(factors)), 10_f64.powf(order_log10)).log10()
    }
}
