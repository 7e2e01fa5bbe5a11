//! A `wz.txt` of decoded lines.

use cnid::card::{Card, CardKind, Field};
use cnid::chip::Chip;
use cnid::{Status, Warnings};

use crate::holder::*;
use crate::shapes::hex;

const RESIDENT: &str = "测试甲\n女\n汉\n1949-12-31\n北京市朝阳区示例路1号\n11010519491231002X\n\
    北京市公安局朝阳分局\n2010.03.15-2030.03.15\n";
const PERMIT: &str = "测试乙\n男\n19940823\n广东省深圳市示例路2号\n810000199408230013\n\
    深圳市公安局\n20180901-20230901\nH12345678\n01\n";
const FOREIGN: &str = "SAMPLE,TEST\n测试丙\n男\n1990.12.31\n哈萨克斯坦\nKAZ\n\
    2017-06-16-2027-06-15\nKAZ110090123105\n1100\n01";
const FOREIGN_2023: &str =
    "马迪\n女\n其他\n1980-01-01\nMADDI\n932586198001010029\n\n20230101-20321231\n";

fn card(lines: impl AsRef<[u8]>) -> Card {
    Chip::from_dump(lines.as_ref()).unwrap().card().unwrap()
}

#[test]
fn each_known_order_gives_its_card_however_it_is_saved() {
    for (lines, kind) in [RESIDENT, PERMIT, FOREIGN].into_iter().zip(CardKind::ALL) {
        let padded = lines.replace('\n', "   \u{3000}\n");
        for text in [lines, &padded, &lines.replace('\n', "\n\n"), &format!("\n{lines}\nzp.bmp\0")]
        {
            for dump in saved_forms(text) {
                assert_eq!(card(dump), Card::specimen(*kind), "{text}");
            }
        }
    }
}

#[test]
fn fields_may_be_written_in_other_ways() {
    for (old, new) in [("汉", "汉族"), ("汉", "01"), ("1949-12-31", "1949年12月31日"), ("2X", "2x")]
    {
        assert_eq!(card(RESIDENT.replace(old, new)), Card::specimen(CardKind::Resident));
    }
    assert_eq!(card(FOREIGN.replace('男', "男/M")), card(FOREIGN));
    assert!(card(RESIDENT.replace("2030.03.15", "长期")).is_long_term());
    assert_eq!(card(RESIDENT.replace("汉", "维吾尔")).get(Field::EthnicityCode), "05");
    assert_eq!(card(FOREIGN.replace("测试丙", "")).get(Field::Name), "SAMPLE,TEST");
    assert_eq!(card(FOREIGN.replace("\n1100", "\n国家移民管理局")).get(Field::AuthorityCode), "");
    assert!(card(RESIDENT.replace("2X", "21")).warnings().contains(Warnings::BAD_NUMBER));
}

#[test]
fn any_two_lines_exchanged_are_an_unknown_order() {
    for text in [RESIDENT, PERMIT, FOREIGN] {
        let lines: Vec<_> = text.lines().collect();
        for (a, b) in (0..lines.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let mut lines = lines.clone();
            lines.swap(a, b);
            assert_refused(lines.join("\n"), Status::DumpFormat, "unknown order");
        }
    }
}

#[test]
fn other_parsed_fields_are_pointed_to_the_encoder() {
    let json = r#"{"name":"测试甲","sex":"女","number":"11010519491231002X"}"#;
    let permit_as_resident = PERMIT.replace("男\n", "男\n汉\n");
    let foreigner_as_resident = RESIDENT.replace("11010519491231002X", "932586198001010029");
    for text in [json, &RESIDENT.replace('\n', "|"), &permit_as_resident, &foreigner_as_resident] {
        for dump in saved_forms(text) {
            assert_refused(dump, Status::DumpFormat, "cnid_card_encode");
        }
    }
}

#[test]
fn a_second_holder_is_mixed() {
    let bytes = hex(&Card::specimen(CardKind::Foreign2023).encode().unwrap(), " ");
    for second in [PERMIT, FOREIGN, &bytes, &RESIDENT.replace('甲', "丁")] {
        assert_refused(format!("{RESIDENT}{second}"), Status::DumpMixed, "");
    }
}

#[test]
fn a_2023_card_from_an_older_sdk_is_a_2023_card() {
    for (name, expected) in [("马迪", "马迪"), ("无中文姓名", "MADDI")] {
        for dump in saved_forms(&FOREIGN_2023.replace("马迪", name)) {
            let card = card(dump);
            assert_eq!((card.kind(), card.warnings()), (CardKind::Foreign2023, Warnings::NONE));
            let fields = [Field::Name, Field::EnglishName, Field::NationalityCode];
            assert_eq!(fields.map(|field| card.get(field)), [expected, "MADDI", "PAK"]);
            // The file has neither.
            assert_eq!([card.get(Field::IssueCount), card.get(Field::PreviousNumber)], [""; 2]);
        }
    }
}

#[test]
fn a_logs_line_is_not_taken_for_a_lost_first_line() {
    let english = ["INFO read ok", "Reading", "10:00:01 OK", "RESULT=OK", "[READER]", ""];
    let chinese = ["读卡成功", "身份证信息", "开始解析", "10:00:01 成功", "结果：", "正在读取"];
    let prompts = [
        "成功",
        "完成",
        "请放卡",
        "设备就绪",
        "欢迎使用",
        "比对通过",
        "上传成功",
        "姓名",
        "灯已亮",
    ];
    for text in [RESIDENT, PERMIT, FOREIGN, FOREIGN_2023] {
        let rest = text.split_once('\n').unwrap().1;
        for line in english.into_iter().chain(chinese).chain(prompts) {
            assert_refused(format!("{line}\n{rest}"), Status::DumpFormat, "unknown order");
            assert_eq!(card(format!("{line}\n{text}")), card(text));
        }
    }
    assert_refused(RESIDENT.replace("测试甲", "READ OK"), Status::DumpFormat, "unknown order");
    for name in ["测成功", "欧阳成功", "令狐成功", "测试甲乙", "测试·卡甲"] {
        assert_eq!(card(RESIDENT.replace("测试甲", name)).get(Field::Name), name);
    }
}
