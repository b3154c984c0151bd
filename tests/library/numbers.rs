//! Number to tree and back.

use dashu_int::UBig;
use treeplot::{ErrorKind, Figure, Format, Number, Options, Tree};

use crate::{vectors, written};

/// A number's pair, without the arithmetic for the rest of its tree.
fn pair_of(number: impl Into<Number>) -> [u64; 2] {
    let (kind, order) = Tree::from_number(number.into()).unwrap().children().unwrap();
    [kind, order].map(|child| child.number().unwrap().to_u64().unwrap())
}

fn number_of(text: &str) -> String {
    text.parse::<Tree>().unwrap().number().unwrap().to_string()
}

fn check_both_ways(rows: impl Iterator<Item = [u64; 3]>, expected_rows: usize) {
    let mut checked = 0;
    for [number, kind, order] in rows {
        assert_eq!(pair_of(number), [kind, order], "{number}");
        assert_eq!(number_of(&format!("({kind},{order})")), number.to_string());
        checked += 1;
    }
    assert_eq!(checked, expected_rows);
}

/// Types by the definition, with nothing shared with the library.
fn brute_force_types(limit: usize) -> Vec<u64> {
    let mut factors = vec![0; limit + 1];
    let mut types = vec![0; limit + 1];
    for n in 2..=limit {
        types[n] = factors[n] + 1;
        if factors[n] == 0 {
            (2 * n..=limit).step_by(n).for_each(|multiple| factors[multiple] += 1);
        }
    }
    types
}

fn primes(limit: usize) -> Vec<u64> {
    (0..)
        .zip(brute_force_types(limit))
        .filter(|&(_, kind)| kind == 1)
        .map(|(number, _)| number)
        .collect()
}

#[test]
fn the_papers_appendix() {
    check_both_ways(vectors::appendix().into_iter(), 1079);
}

#[test]
fn large_numbers_up_to_a_trillion() {
    check_both_ways(vectors::large().into_iter().filter(|row| row[0] <= 10_u64.pow(12)), 59);
}

#[test]
#[ignore = "slow"]
fn slow_large_numbers_above_a_trillion() {
    check_both_ways(vectors::large().into_iter().filter(|row| row[0] > 10_u64.pow(12)), 12);
}

#[test]
#[ignore = "slow"]
fn slow_the_published_prime_past_a_tenth_of_the_limit() {
    let rows = include_str!("../vectors/beyond.tsv");
    let row = rows.lines().find_map(|row| row.strip_prefix("prime\t")).unwrap();
    let (order, prime) = row.split_once('\t').unwrap();
    assert_eq!(number_of(&format!("(1,{order})")), prime);
}

#[test]
fn brute_force_agrees() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut seen = [0; 16];
    for (n, kind) in (0_u64..).zip(brute_force_types(12_000_000)).skip(2) {
        seen[kind as usize] += 1;
        let order = seen[kind as usize];
        // The first numbers of each type are where the estimates are worst.
        if order < 12 || random.u64(..order) < 4 {
            check_both_ways([[n, kind, order]].into_iter(), 1);
        }
    }
}

#[test]
fn high_types_on_both_sides_of_the_switch_from_listing_to_counting() {
    for kind in [9, 10, 11, 12, 13] {
        let numbers = [10_000_000, 10_000_001].map(|order| {
            let number: Number = number_of(&format!("({kind},{order})")).parse().unwrap();
            let mut options = Options::default();
            options.depth = Some(1);
            let tree = Tree::from_number(&number).unwrap();
            let newick = written(&Figure::tree(&tree, &options).unwrap(), Format::Newick);
            assert_eq!(newick, format!("({kind},{order}){number};\n"));
            number
        });
        assert!(numbers[0] < numbers[1]);
    }
}

#[test]
fn every_form_of_a_tree() {
    let forms = [
        ("27", "27"),
        ("1_000", "1000"),
        ("1e3", "1000"),
        ("10^3+1", "1001"),
        ("2^13-1", "8191"),
        ("27.0", "27"),
        ("+27", "27"),
        ("027", "27"),
        ("1.5e3", "1500"),
        ("2.700000e+01", "27"),
        ("2^3^2", "512"),
        ("3*(4+5)", "27"),
        ("270e-1", "27"),
        ("2^{31}-1", "2147483647"),
        ("2³¹−1", "2147483647"),
        ("(1+2)³", "27"),
        ("$3 \\cdot 3^2$", "27"),
        ("（３，６４）", "117"),
        ("(3,64)", "117"),
        ("(3, 64)", "117"),
        ("((,),)", "4"),
        ("((1,1)2,1)4;", "4"),
        (";", "1"),
        ("(6O,2T)", "27"),
        ("(6o, 2t)27", "27"),
        ("((T,O)O,T)", "3"),
        ("[&R] (('1':0.5,1:1e-3)2.00:0,\n1[c])4;", "4"),
        ("(8,1)", "510510"),
        ("(4,6)", "78"),
        ("(4,143)", "598"),
        ("(5,15)", "798"),
        ("(4,275)", "996"),
    ];
    for (text, number) in forms {
        assert_eq!(number_of(text), number, "{text}");
    }
    assert_eq!(Tree::from_number(1_000_000).unwrap().node_count(), 59);
}

#[test]
fn first_numbers_of_high_types_are_primorials() {
    let primes = primes(400_000);
    for kind in [14, 17, 30, 1000, 30_030] {
        let primorial =
            primes[..kind - 1].iter().fold(UBig::ONE, |product, &p| product * p).to_string();
        assert_eq!(number_of(&format!("({kind},1)")), primorial);
        assert_eq!(pair_of(primorial.parse::<Number>().unwrap()), [kind as u64, 1]);
    }
}

/// Every number up to `limit` that goes on from `product` with `factors` more primes.
fn products(primes: &[u64], factors: usize, product: &UBig, limit: &UBig, found: &mut Vec<UBig>) {
    if factors == 0 {
        return found.push(product.clone());
    }
    for (index, &p) in primes.iter().enumerate() {
        let rest = primes[index + 1..index + factors].iter().fold(UBig::ONE, |rest, &q| rest * q);
        let mut next = product * p;
        if &next * &rest > *limit {
            return;
        }
        while &next * &rest <= *limit {
            products(&primes[index + 1..], factors - 1, &next, limit, found);
            next *= p;
        }
    }
}

#[test]
fn numbers_past_64_bits_agree_with_a_plain_enumeration() {
    let primes = primes(10_000);
    let limit = primes[..29].iter().fold(UBig::from(5_u8), |product, &p| product * p);
    let mut found = Vec::new();
    products(&primes, 29, &UBig::ONE, &limit, &mut found);
    found.sort();
    assert!(found.len() > 1000);
    for order in (1..30).chain([1000]).chain((30..=found.len()).step_by(found.len() / 40)) {
        let number = found[order - 1].to_string();
        assert_eq!(number_of(&format!("(30,{order})")), number);
        assert_eq!(pair_of(number.parse::<Number>().unwrap()), [30, order as u64]);
    }
}

#[test]
fn prime_powers_past_64_bits() {
    // π(2^32) is 203,280,221 (OEIS A007053). The higher powers are few enough to list.
    let higher = |prime: u64| {
        (3..)
            .take_while(|&exponent| {
                u128::from(prime).checked_pow(exponent).is_some_and(|power| power <= 1 << 64)
            })
            .count()
    };
    let order = 203_280_221 + primes(2_700_000).into_iter().map(higher).sum::<usize>() as u64;
    assert_eq!(pair_of(1_u128 << 64), [2, order]);
    assert_eq!(number_of(&format!("(2,{order})")), (1_u128 << 64).to_string());
}

#[test]
fn errors_have_kinds() {
    let kind = |result: treeplot::Result<Tree>| result.unwrap_err().kind();
    assert_eq!(kind(Tree::from_number(0)), ErrorKind::Input);
    assert_eq!(kind(Tree::from_number(-3)), ErrorKind::Input);
    assert_eq!(kind("(1,1)3".parse()), ErrorKind::Input);
    assert_eq!(kind("10^30+57".parse()), ErrorKind::OutOfReach);
}
