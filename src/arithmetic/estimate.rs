//! Smooth estimates of how many numbers up to x have k distinct prime factors, and the inverse.
//!
//! [`super::search`] uses them to choose where to make an exact count, and [`super::reach`] to
//! refuse work that is not worth starting. No exact result depends on their accuracy.
//!
//! Perron's formula, wrapped around the branch cut of log ζ, gives the count as
//! (1/π) ∫ x^σ Im Eₖ(σ) dσ/σ over ½ < σ < 1, where Eₖ is the coefficient of zᵏ in
//! ∏ (1 + z / (p^σ − 1)) over all primes p. The zeros of ζ add about √x, which is ignored.

use std::f64::consts::{LN_10, PI};
use std::sync::LazyLock;

use super::narrow::{floor, index};
use super::primes::{primes_up_to, small_primorial};

/// The maximum number of prime factors that [`count`] and [`nth`] accept.
const MAX_FACTORS: usize = 13;
/// With more factors than this, the integral suffers too much cancellation at the sizes within
/// reach. The saddle point on σ > 1, which is good to a few per cent, is used instead.
const MAX_INTEGRATED_FACTORS: usize = 9;

/// The integral is a trapezoid sum with this step in ln(1 − σ), which smooths the singularity at 1.
const INTEGRAL_STEP: f64 = 0.25;
const INTEGRAL_SAMPLES: usize = 128;
/// 1 − σ at the integral's first sample, which stays clear of the singularity at σ = ½.
const INTEGRAL_FIRST_GAP: f64 = 0.46;

/// The saddle point is sought among samples with this step in ln(σ − 1).
const SADDLE_STEP: f64 = 0.05;
const SADDLE_SAMPLES: usize = 256;
/// σ − 1 at the first of those samples.
const SADDLE_FIRST_OFFSET: f64 = 3.0;

/// The primes up to this enter the product one by one. ζ accounts for all the others.
const SMALL_PRIME_LIMIT: u64 = 1000;

/// [`nth`] stops bisecting at this relative width.
const BISECTION_TOLERANCE: f64 = 1e-10;
/// A type with a larger base-10 logarithm is too close to overflowing an `f64`.
const MAX_KIND_LOG10: f64 = 300.0;
/// For an order with a larger base-10 logarithm, the asymptotic n ln n replaces bisection.
const MAX_BISECTED_ORDER_LOG10: f64 = 200.0;

/// One value of σ, and a value for each number of factors k, indexed by k.
struct Sample {
    sigma: f64,
    values: [f64; MAX_FACTORS + 1],
}

#[derive(Clone, Copy)]
struct Complex {
    real: f64,
    imaginary: f64,
}

impl Complex {
    const ZERO: Self = Self { real: 0.0, imaginary: 0.0 };
    const ONE: Self = Self { real: 1.0, imaginary: 0.0 };
}

static SMALL_PRIME_LOGS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    primes_up_to(SMALL_PRIME_LIMIT).into_iter().map(|prime| f64::from(prime).ln()).collect()
});

/// The weights of x^σ in the integral, with σ rising towards 1.
static INTEGRAL_WEIGHTS: LazyLock<Vec<Sample>> =
    LazyLock::new(|| (0..INTEGRAL_SAMPLES).map(integral_sample).collect());

/// ln(Eₖ(σ) / σ), from σ = 4 down towards 1.
static SADDLE_LOGS: LazyLock<Vec<Sample>> =
    LazyLock::new(|| (0..SADDLE_SAMPLES).map(saddle_sample).collect());

fn integral_sample(step: usize) -> Sample {
    let gap = INTEGRAL_FIRST_GAP * (-INTEGRAL_STEP * step as f64).exp();
    let sigma = 1.0 - gap;
    let weight = |coefficient: Complex| coefficient.imaginary * gap * INTEGRAL_STEP / (PI * sigma);
    Sample { sigma, values: coefficients(-gap).map(weight) }
}

fn saddle_sample(step: usize) -> Sample {
    let offset = SADDLE_FIRST_OFFSET * (-SADDLE_STEP * step as f64).exp();
    let sigma = 1.0 + offset;
    let log = |coefficient: Complex| (coefficient.real / sigma).ln();
    Sample { sigma, values: coefficients(offset).map(log) }
}

/// Eₖ(1 + offset) for each k.
fn coefficients(offset: f64) -> [Complex; MAX_FACTORS + 1] {
    let small = small_prime_series(1.0 + offset);
    let large = large_prime_series(offset);

    // This is the product of the two power series.
    std::array::from_fn(|k| {
        let mut sum = Complex::ZERO;
        for i in 0..=k {
            sum.real += small[i] * large[k - i].real;
            sum.imaginary += small[i] * large[k - i].imaginary;
        }
        sum
    })
}

/// The power series in z of ∏ (1 + z / (p^σ − 1)) over the small primes.
fn small_prime_series(sigma: f64) -> [f64; MAX_FACTORS + 1] {
    let mut series = [0.0; MAX_FACTORS + 1];
    series[0] = 1.0;
    for log in SMALL_PRIME_LOGS.iter() {
        let power = (-sigma * log).exp();
        for k in (1..=MAX_FACTORS).rev() {
            series[k] += series[k - 1] * power / (1.0 - power);
        }
    }
    series
}

/// The same series over all other primes, at σ = 1 + offset.
fn large_prime_series(offset: f64) -> [Complex; MAX_FACTORS + 1] {
    let sigma = 1.0 + offset;

    // Without the small primes' Euler factors, ln ζ(σ) and ln ζ(2σ) give the power sums of the rest.
    let mut zeta = zeta_near_one(offset).abs();
    let mut zeta_of_double = zeta_near_one(1.0 + 2.0 * offset);
    for log in SMALL_PRIME_LOGS.iter() {
        let power = (-sigma * log).exp();
        zeta *= 1.0 - power;
        zeta_of_double *= 1.0 - power * power;
    }
    let first_sum = zeta.ln();
    let second_sum = zeta_of_double.ln();
    // ζ is negative below 1, so there its logarithm has an imaginary part.
    let phase = if offset < 0.0 { PI } else { 0.0 };

    // This is the series of exp((first_sum + second_sum/2 + i·phase) z − (second_sum/2) z²).
    let linear = first_sum + second_sum / 2.0;
    let mut series = [Complex::ONE; MAX_FACTORS + 1];
    for k in 1..=MAX_FACTORS {
        let Complex { real, imaginary } = series[k - 1];
        let earlier = if k > 1 { series[k - 2] } else { Complex::ZERO };
        series[k] = Complex {
            real: (linear * real - phase * imaginary - second_sum * earlier.real) / k as f64,
            imaginary: (linear * imaginary + phase * real - second_sum * earlier.imaginary)
                / k as f64,
        };
    }
    series
}

/// ζ(1 + offset), by Euler–Maclaurin summation.
fn zeta_near_one(offset: f64) -> f64 {
    /// The terms before the N-th are summed directly.
    const N: f64 = 20.0;

    let s = 1.0 + offset;
    let head: f64 = (1..floor(N)).map(|base| (base as f64).powf(-s)).sum();
    let correction = s / (12.0 * N) - s * (s + 1.0) * (s + 2.0) / (720.0 * N.powi(3));
    head + N.powf(-s) * (N / offset + 0.5 + correction)
}

/// Roughly how many numbers up to `x` have `factors` distinct prime factors.
pub fn count(factors: usize, x: f64) -> f64 {
    if factors <= MAX_INTEGRATED_FACTORS {
        count_by_integral(factors, x.ln())
    } else {
        count_by_saddle_point(factors, x.ln())
    }
}

fn count_by_integral(factors: usize, log_x: f64) -> f64 {
    let term = |sample: &Sample| sample.values[factors] * (sample.sigma * log_x).exp();
    INTEGRAL_WEIGHTS.iter().map(term).sum()
}

/// Approximates the integrand x^σ Eₖ(σ) / σ by a Gaussian around its minimum on the real axis.
fn count_by_saddle_point(factors: usize, log_x: f64) -> f64 {
    // The height is the integrand's logarithm.
    let height = |sample: &Sample| sample.sigma * log_x + sample.values[factors];
    let lowest = SADDLE_LOGS
        .windows(3)
        .min_by(|first, second| height(&first[1]).total_cmp(&height(&second[1])));
    // These are the lowest sample and its two neighbours.
    let Some([left, middle, right]) = lowest else {
        return 0.0;
    };

    let slope = |from: &Sample, to: &Sample| (height(from) - height(to)) / (from.sigma - to.sigma);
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
    while high - low > 1.0 + low * BISECTION_TOLERANCE {
        let middle = (low + high) / 2.0;
        if count(factors, middle) < order {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// Roughly the base-10 logarithm of a number, given those of its type and its order.
///
/// Type 1 is the primes, type 2 their higher powers, and type k + 1 the numbers with k distinct
/// prime factors. The order is the rank within the type.
pub fn pair_log10(kind_log10: f64, order_log10: f64) -> f64 {
    if kind_log10 > MAX_KIND_LOG10 {
        return f64::INFINITY;
    }
    let kind = 10_f64.powf(kind_log10).round();
    let factors = (kind - 1.0).max(1.0);

    // For a high type, take its smallest number times the square root of the order.
    if factors > MAX_FACTORS as f64 {
        return (primorial_log10(factors) + order_log10 / 2.0).max(order_log10);
    }

    // Nearly all numbers of type 2 are squares of primes.
    let exponent = if kind == 2.0 { 2.0 } else { 1.0 };
    if order_log10 > MAX_BISECTED_ORDER_LOG10 {
        return exponent * (order_log10 + (order_log10 * LN_10).log10());
    }
    exponent * nth(index(floor(factors)), 10_f64.powf(order_log10)).log10()
}

/// Roughly the base-10 logarithm of the product of the first `factors` primes.
fn primorial_log10(factors: f64) -> f64 {
    let log = factors.ln();
    let log_log = log.ln();
    factors * (log + log_log - 1.0 + (log_log - 2.0).max(0.0) / log) / LN_10
}
