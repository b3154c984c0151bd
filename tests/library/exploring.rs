//! Families of trees, their fields and the working, against a brute force.

use treeplot::{Batch, Figure, FigureKind, Format};

use crate::{options, written};

const LAST: usize = 3000;

fn factors(mut number: usize) -> Vec<(usize, u32)> {
    let mut found = Vec::new();
    let largest = number;
    for prime in 2..=largest {
        let mut power = 0;
        while number.is_multiple_of(prime) {
            (number, power) = (number / prime, power + 1);
        }
        found.extend((power > 0).then_some((prime, power)));
    }
    found
}

/// Each number's type and order, from 0.
fn pairs() -> Vec<(usize, usize)> {
    let mut counts = [0; 8];
    let pair = |number: usize| {
        let kind = match factors(number)[..] {
            [] => 0,
            [(_, 1)] => 1,
            ref primes => primes.len() + 1,
        };
        counts[kind] += 1;
        (kind, counts[kind])
    };
    (0..=LAST).map(pair).collect()
}

/// The Dyck word, that of the mirror image, the height and the Strahler number.
fn grow(number: usize, pairs: &[(usize, usize)]) -> (String, String, usize, usize) {
    if number == 1 {
        return (String::new(), String::new(), 0, 1);
    }
    let (a, b) = (grow(pairs[number].0, pairs), grow(pairs[number].1, pairs));
    let strahler = a.3.max(b.3) + usize::from(a.3 == b.3);
    (format!("1{}0{}", a.0, b.0), format!("1{}0{}", b.1, a.1), 1 + a.2.max(b.2), strahler)
}

fn trees(text: &str) -> Batch {
    let mut trees = Batch::default();
    trees.add(text).unwrap();
    trees
}

fn rows(text: &str, fields: &str) -> Vec<String> {
    let table = trees(text).table(&options(&format!("fields={fields}"))).unwrap();
    written(&table, Format::Csv).lines().skip(1).map(String::from).collect()
}

#[test]
fn fields_agree_with_a_brute_force_in_a_range_and_one_by_one() {
    let (pairs, fields) = (pairs(), "number,type,order,factors,nodes,leaves,height,strahler,dyck");
    let row = |number: usize| {
        let power = |power: u32| match power {
            1 => String::new(),
            10 => "¹⁰".into(),
            11 => "¹¹".into(),
            _ => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(power as usize).unwrap().into(),
        };
        let product: Vec<_> = factors(number)
            .iter()
            .map(|factor| format!("{}{}", factor.0, power(factor.1)))
            .collect();
        let ((kind, order), (word, _, height, strahler)) = (pairs[number], grow(number, &pairs));
        let (nodes, leaves) = (word.len() + 1, word.matches('1').count() + 1);
        format!(
            "{number},{kind},{order},{},{nodes},{leaves},{height},{strahler},{word}",
            product.join("·")
        )
    };
    assert_eq!(rows(&format!("2..{LAST}"), fields), (2..=LAST).map(row).collect::<Vec<_>>());
    assert_eq!(rows("2900..2950", fields), (2900..=2950).map(row).collect::<Vec<_>>());
    for number in (2..=LAST).step_by(37) {
        assert_eq!(rows(&number.to_string(), fields), [row(number)]);
    }
    assert_eq!(rows("1", fields), ["1,,,1,1,1,0,1,"]);
}

/// A067003(n) counts the numbers up to n with as many distinct prime factors as n.
#[test]
fn orders_give_a067003() {
    let distinct: Vec<usize> = (0..=LAST).map(|number| factors(number).len()).collect();
    let mut latest = [0; 3];
    for (number, row) in (2..).zip(rows(&format!("2..{LAST}"), "type,order")) {
        let (kind, order) = row.split_once(',').unwrap();
        let (kind, order): (usize, usize) = (kind.parse().unwrap(), order.parse().unwrap());
        let term = match kind {
            1 | 2 => {
                latest[kind] = order;
                latest[1] + latest[2]
            }
            _ => order,
        };
        assert_eq!(
            term,
            distinct[1..=number].iter().filter(|&&count| count == distinct[number]).count()
        );
    }
}

#[test]
fn a_mirror_image_swaps_every_pair() {
    let pairs = pairs();
    for number in 1..=200 {
        assert_eq!(
            rows(&format!("mirror:{number}"), "nodes,dyck")[0].split(',').nth(1).unwrap(),
            grow(number, &pairs).1
        );
        assert_eq!(rows(&format!("mirror:mirror:{number}"), "number"), [number.to_string()]);
    }
    assert_eq!(rows("1..10", "mirror"), ["1", "2", "4", "3", "30", "7", "6", "8", "42", "16"]);
    assert_eq!(rows("31", "number,mirror"), ["31,"], "what is out of reach is empty");
}

#[test]
fn leaves_gives_every_dyck_word_in_rising_order() {
    for leaves in 2..=9 {
        let length = 2 * (leaves - 1);
        let is_balanced = |word: &String| {
            let step = |open: i32, letter| {
                Some(open + if letter == '1' { 1 } else { -1 }).filter(|&depth| depth >= 0)
            };
            word.chars().try_fold(0, step) == Some(0)
        };
        let words = (0..1_u32 << length).map(|bits| format!("{bits:0length$b}"));
        assert_eq!(
            rows(&format!("leaves:{leaves}"), "dyck"),
            words.filter(is_balanced).collect::<Vec<_>>()
        );
    }
    assert_eq!(trees("leaves:16").count(), 9_694_845);
    assert!(Batch::default().add("leaves:17").unwrap_err().to_string().contains("35,357,670"));
}

#[test]
fn words_and_ranges_in_pairs_name_their_trees() {
    let pairs = pairs();
    for number in 2..=100 {
        assert_eq!(
            rows(&format!("dyck:{}", grow(number, &pairs).0), "number"),
            [number.to_string()]
        );
    }
    assert_eq!(rows("(3,1..5)", "number"), ["6", "10", "12", "14", "15"]);
    assert_eq!(rows("(1..2,1..2)", "number"), ["2", "3", "4", "8"]);
    let mut listed = Batch::default();
    listed.add_list("list", &b"dyck:1100\nmirror:4\nleaves:2\n(1..2,1)\n"[..], None).unwrap();
    let table = written(&listed.table(&options("fields=number")).unwrap(), Format::Csv);
    assert_eq!(table, "number\n4\n3\n2\n2\n4\n");
    for bad in [
        "dyck:01", "dyck:110", "dyck:12", "leaves:0", "leaves:x", "mirror:", "(0..2,1)", "(3,5..1)",
    ] {
        assert!(Batch::default().add(bad).is_err(), "{bad}");
    }
}

#[test]
fn a_b_file_reads_back_as_its_terms() {
    for (range, field, file) in [
        ("1..4", "type", "2 1\n3 1\n4 2\n"),
        ("26..27", "order", "26 11\n27 6\n"),
        ("leaves:3", "number", "1 3\n2 4\n"),
        ("996", "order", "# n a(n)\n996 275\n"),
    ] {
        let table = trees(range).table(&options(&format!("fields={field}"))).unwrap();
        assert_eq!(written(&table, Format::Bfile), file);
        let mut again = Batch::default();
        again.add_list("b-file", file.as_bytes(), None).unwrap();
        let read = written(&again.table(&options("fields=number")).unwrap(), Format::Csv);
        let terms = file
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.split(' ').nth(1));
        assert!(read.lines().skip(1).eq(terms), "{read}");
    }
}

#[test]
fn a_large_sheet_marks_the_numbers_that_it_did_not_count() {
    let sheet = trees("leaves:6").sheet(&options("no-numbers caption={n} text=live")).unwrap();
    let svg = written(&sheet, Format::Svg);
    assert!([">31<", ">6469693230<", ">?<", ">≈"].iter().all(|text| svg.contains(text)), "{svg}");
}

#[test]
fn the_working_goes_down_and_comes_back() {
    let working = Figure::parse(FigureKind::Explanation, "996", &options("")).unwrap();
    for format in [Format::Text, Format::Markdown] {
        let text = written(&working, format).split_whitespace().collect::<Vec<_>>().join(" ");
        for words in [
            "996 = 2²·3·83",
            "type is 3 + 1 = 4",
            "there are 275 numbers with exactly 3",
            "(1, 8) is the 8th prime, which is 19",
        ] {
            assert!(text.contains(words), "{words}: {text}");
        }
    }
}
