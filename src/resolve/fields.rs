//! The values of a template's fields.

use crate::arithmetic::{Arithmetic, factors};
use crate::explore::short_product;
use crate::number::Number;
use crate::text::raised;
use crate::text::template::{Field, Value};

/// What is out of reach is `?`, and the number 1 has a dash for its type and its order.
///
/// `children` are the numbers of the type and the order, where the tree has them.
pub fn value(
    field: Field,
    number: Option<&Number>,
    children: Option<[Option<&Number>; 2]>,
    arithmetic: &mut Arithmetic,
) -> Value {
    let side = usize::from(field == Field::Order);
    let value = match (field, children) {
        (Field::Number, _) => number.map(Number::elided),
        (Field::Factors, _) => number.and_then(|it| factors(&it.0)).map(|it| short_product(&it)),
        (_, Some(children)) => children[side].map(Number::elided),
        _ if number.is_some_and(|it| it.0.is_one()) => Some("–".into()),
        _ => {
            let pair = number.and_then(|it| arithmetic.pair(it).ok());
            pair.map(|pair| [pair.kind.into(), pair.order][side].to_string())
        }
    };
    match value.unwrap_or_else(|| "?".into()) {
        elided if elided.ends_with("digits)") => Value::Text(elided),
        number => Value::Number(number),
    }
}

/// To two digits, and marked so that it cannot pass for exact.
pub fn estimate(log10: f64) -> String {
    let rough = format!("{:.1e}", 10_f64.powf(log10));
    let (digits, exponent) = rough.split_once('e').unwrap_or_default();
    format!("≈{digits}×10{}", raised(exponent).unwrap_or_default())
}
