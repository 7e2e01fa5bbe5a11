//! Compiles the code tables in `src/codes` to Rust.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

fn rows(table: &str) -> Vec<Vec<String>> {
    let path = format!("src/codes/{table}.txt");
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path)
        .expect("the table is committed")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}

/// Names share one string, so the table needs no relocations when the library loads.
pub fn regions() -> String {
    let mut names = String::new();
    let mut starts = BTreeMap::new();
    let mut entries = String::new();
    let rows = rows("regions");
    for row in &rows {
        let name = row.get(3).map_or("", String::as_str);
        let start = *starts.entry(name).or_insert_with(|| {
            names.push_str(name);
            names.len() - name.len()
        });
        let (code, first, last, len) = (&row[0], &row[1], &row[2], name.len());
        entries += &format!(
            "Entry {{ code: {code}, first: {first}, last: {last}, start: {start}, len: {len} }},\n"
        );
    }
    format!("static NAMES: &str = {names:?};\nstatic ENTRIES: &[Entry] = &[\n{entries}];\n")
}

pub fn countries() -> String {
    let entries = rows("countries").into_iter().map(|row| {
        let [code, numeric, chinese, english] = &row[..] else {
            panic!("a country has four columns");
        };
        let numeric: u16 = numeric.parse().expect("a numeric code");
        format!(
            "Country {{ letters: *b{code:?}, numeric: {numeric}, \
             chinese_name: {chinese:?}, english_name: {english:?} }},\n"
        )
    });
    format!("&[\n{}]", entries.collect::<String>())
}

pub fn pairs(table: &str) -> String {
    let three_bytes = |column: &String| {
        let c: char = column.parse().expect("one character");
        u32::from(c).to_be_bytes()[1..].to_vec()
    };
    let pairs: Vec<Vec<_>> =
        rows(table).iter().map(|row| row.iter().map(three_bytes).collect()).collect();
    format!("{pairs:?}")
}

/// Two bytes for each character; see `src/codes/readings.rs`.
pub fn readings() -> String {
    let mut spellings = BTreeMap::<u32, BTreeSet<String>>::new();
    for row in rows("readings") {
        // Passports have YU for ü, keyboards V, and many bookings only U.
        let forms = ["V", "U", "YU"].map(|vowel| row[0].to_uppercase().replace('V', vowel));
        for c in row[1].chars() {
            spellings.entry(c.into()).or_default().extend(forms.clone());
        }
    }
    let (mut lines, mut known) = (String::new(), BTreeMap::new());
    let (mut blocks, mut starts) = (BTreeMap::new(), Vec::new());
    for (code, forms) in spellings {
        blocks.entry(code / 64).or_insert((0u64, starts.len())).0 |= 1 << (code % 64);
        let line = Vec::from_iter(forms).join(" ") + "\n";
        starts.push(*known.entry(line).or_insert_with_key(|line| {
            lines.push_str(line);
            lines.len() - line.len()
        }));
    }
    let blocks = Vec::from_iter(blocks.iter().map(|(block, (bits, before))| (block, bits, before)));
    format!(
        "static LINES: &str = {lines:?};\nstatic STARTS: &[u16] = &{starts:?};\n\
         static BLOCKS: &[(u16, u64, u16)] = &{blocks:?};\n"
    )
}

pub fn ethnicities() -> String {
    let mut names = vec![String::new(); 100];
    for row in rows("ethnicities") {
        names[row[0].parse::<usize>().expect("a two-digit code")] = row[1].clone();
    }
    format!("{names:?}")
}
