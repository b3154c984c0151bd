//! The values of a template's fields.

use crate::arithmetic::{Arithmetic, factors};
use crate::number::Number;
use crate::text::raised;
use crate::text::template::Field;

/// With more primes than this, those in the middle are left out.
const MOST_FACTORS: usize = 14;

/// What is out of reach is `?`, and the number 1 has a dash for its type and its order.
///
/// `children` are the numbers of the type and the order, where the tree has them.
pub fn value(
    field: Field,
    number: Option<&Number>,
    children: Option<[Option<&Number>; 2]>,
    arithmetic: &mut Arithmetic,
) -> String {
    let side = usize::from(field == Field::Order);
    let value = match (field, children) {
        (Field::Number, _) => number.map(Number::elided),
        (Field::Factors, _) => number.and_then(|it| factors(&it.0)).map(|it| product(&it)),
        (_, Some(children)) => children[side].map(Number::elided),
        _ if number.is_some_and(|it| it.0.is_one()) => Some("–".into()),
        _ => {
            let pair = number.and_then(|it| arithmetic.pair(it).ok());
            pair.map(|pair| [pair.kind.into(), pair.order][side].to_string())
        }
    };
    value.unwrap_or_else(|| "?".into())
}

fn product(factors: &[(u64, u32)]) -> String {
    let power = |&(prime, power): &(u64, u32)| match power {
        1 => prime.to_string(),
        _ => format!("{prime}{}", raised(&power.to_string()).unwrap_or_default()),
    };
    let joined = |factors: &[(u64, u32)]| factors.iter().map(power).collect::<Vec<_>>().join("·");
    match factors.len() {
        0 => "1".into(),
        1..=MOST_FACTORS => joined(factors),
        count => format!("{}·…·{}", joined(&factors[..4]), joined(&factors[count - 2..])),
    }
}
