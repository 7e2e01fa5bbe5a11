//! A made-up holder for each kind of card.

use super::Field::*;
use super::{Card, CardKind, Field};
use crate::codes::Sex;

impl Card {
    /// A valid card of a made-up holder. The 2023 one is the example of GA 2102 Annex D.
    pub fn specimen(kind: CardKind) -> Card {
        let (sex, fields) = holder(kind);
        let mut card = Card::new(kind);
        card.sex = sex;
        for (field, text) in fields {
            card.replace(*field, text.as_bytes());
        }
        card.encode().and_then(|text| Card::parse(&text)).expect("the specimens are valid")
    }
}

fn holder(kind: CardKind) -> (Sex, &'static [(Field, &'static str)]) {
    match kind {
        // The number is that of GB 11643 A1.
        CardKind::Resident => (
            Sex::Female,
            &[
                (ChineseName, "测试甲"),
                (EthnicityCode, "01"),
                (BirthText, "19491231"),
                (Address, "北京市朝阳区示例路1号"),
                (Number, "11010519491231002X"),
                (Authority, "北京市公安局朝阳分局"),
                (ValidFromText, "20100315"),
                (ValidToText, "20300315"),
            ],
        ),
        CardKind::HmtPermit => (
            Sex::Male,
            &[
                (ChineseName, "测试乙"),
                (BirthText, "19940823"),
                (Address, "广东省深圳市示例路2号"),
                (Number, "810000199408230013"),
                (Authority, "深圳市公安局"),
                (ValidFromText, "20180901"),
                (ValidToText, "20230901"),
                (PassNumber, "H12345678"),
                (IssueCount, "01"),
            ],
        ),
        // The number is that of GA 2102 C.2.1.
        CardKind::Foreign2017 => (
            Sex::Male,
            &[
                (EnglishName, "SAMPLE,TEST"),
                (Number, "KAZ110090123105"),
                (NationalityCode, "KAZ"),
                (ChineseName, "测试丙"),
                (ValidFromText, "20170616"),
                (ValidToText, "20270615"),
                (BirthText, "19901231"),
                (IssueCount, "01"),
                (AuthorityCode, "1100"),
            ],
        ),
        CardKind::Foreign2023 => (
            Sex::Female,
            &[
                (ChineseName, "马迪"),
                (IssueCount, "00"),
                (BirthText, "19800101"),
                (EnglishName, "MADDI"),
                (Number, "932586198001010029"),
                (ValidFromText, "20230101"),
                (ValidToText, "20321231"),
                (NationalityCode, "PAK"),
                (PreviousLink, "010"),
            ],
        ),
    }
}
