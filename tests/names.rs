//! Among made-up different people, `Uncertain` stays rare.

use cnid::text::{Match, compare_names};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// Few surnames and few characters, so that names come far closer than in any real list.
const CHINESE: &str = "[王李张刘陈杨黄赵吴周]\
    [伟芳娜敏静丽强磊军洋勇艳杰娟涛明超秀霞平刚桂英华玉兰国建文辉力永健世广志义兴良海山仁波宁贵福生龙元]{1,2}";
const TRADITIONAL: &str =
    "[王李張劉陳楊黃趙吳周][偉麗強軍豔傑濤剛華蘭國輝廣義興寧貴龍明文志][儀嘉欣詠賢豪]";
const RARE: &str = "[王李张刘陈杨黄赵吴周][伟芳娜敏静丽]?[䶮喆堃昇頔玥旻犇㛃\u{E863}]";
const DOTTED: &str = "[阿买热古努][不依孜丽尔][都提古江]·[艾吐买木阿][力尔合买][江提克]";
const LATIN: &str = "[BDKLMNRST][aeiouéü][lnrst][aeo]?, [AJMT][aeiouö][nrs][aeo]?";
/// The same surnames and characters, as bookings spell them.
const PINYIN: &str = "(WANG|LI|ZHANG|LIU|CHEN|YANG|HUANG|ZHAO|WU|ZHOU)/\
    (WEI|FANG|NA|MIN|JING|LI|QIANG|LEI|JUN|YANG|YONG|YAN|JIE|JUAN|TAO|MING|CHAO|XIU|XIA|PING|GANG|GUI\
    |YING|HUA|YU|LAN|GUO|JIAN|WEN|HUI|SHI|GUANG|ZHI|YI|XING|LIANG|HAI|SHAN|REN|BO|NING|FU|SHENG|LONG\
    |YUAN){1,2}( MR| MS)?";
const LATIN_BOOKING: &str =
    "[BDKLMNRST][AEIOU][LNRST][AEO]?/[AJMT][AEIOU][NRS][AEO]?( [AJMT][AEO]N| MRS?)";

#[test]
fn under_two_pairs_of_different_people_in_a_thousand_are_uncertain() {
    let name = prop_oneof![12 => CHINESE, 2 => TRADITIONAL, 1 => RARE, 1 => DOTTED, 4 => LATIN, 6 => PINYIN, 2 => LATIN_BOOKING];
    let mut runner = TestRunner::deterministic();
    let mut names: Vec<String> =
        (0..400).map(|_| name.new_tree(&mut runner).unwrap().current()).collect();
    names.sort();
    names.dedup();

    let (mut pairs, mut uncertain) = (0, 0);
    for (index, a) in names.iter().enumerate() {
        for b in &names[..index] {
            let answer = compare_names(a, b).unwrap();
            assert_ne!(answer, Match::Same, "{a} and {b}");
            pairs += 1;
            uncertain += usize::from(answer == Match::Uncertain);
        }
    }
    println!("{uncertain} of {pairs} pairs are uncertain");
    assert!(pairs > 50_000 && uncertain * 500 < pairs, "{uncertain} of {pairs}");
}
