//! A card as the service gives it: the JSON of `read`, and what was asked for beside it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use cnid::card::{Card, Field, Validity};
use cnid::text::{mask_name, mask_number};
use cnid::{Date, Lang};
use zeroize::Zeroizing;

use crate::card_view;
use crate::failure::Result;
use crate::json::{self, Object};

pub type Json = Zeroizing<String>;

/// More than any card's text takes, so that growing leaves no copy in freed memory.
const TEXT_CAPACITY: usize = 12 << 10;

pub fn card(card: &Card, photo: Option<Result<Zeroizing<Vec<u8>>>>, with_details: bool) -> Json {
    let photo_size = photo.iter().flatten().map(|bmp| bmp.len().div_ceil(3) * 4).sum::<usize>();
    let mut out = Json::new(String::with_capacity(TEXT_CAPACITY + photo_size));
    json::write(&mut out, |object| {
        card_view::add_to(object, card);
        match &photo {
            Some(Ok(bmp)) => _ = object.quoted("photo", |out| STANDARD.encode_string(bmp, out)),
            Some(Err(failure)) => {
                object.null("photo").object("photo_error", |object| failure.add_to(object));
            }
            None => {}
        }
        if with_details {
            object.object("details", |object| add_details(object, card));
        }
    });
    out.push('\n');
    out
}

/// What a page needs to show a card without rules of its own.
fn add_details(object: &mut Object, card: &Card) {
    let validity = match card.validity(Date::today_in_china()) {
        Validity::Valid => "VALID",
        Validity::NotYetValid => "NOT_YET_VALID",
        Validity::Expired => "EXPIRED",
        _ => "UNKNOWN",
    };
    object
        .word("validity", validity)
        .object("kind", |object| add_both(object, |lang| card.kind().name(lang)))
        .objects("warnings", &Vec::from_iter(card.warnings().iter()), |object, warning| {
            let name = warning.name().unwrap_or_default().trim_start_matches("CNID_WARN_");
            object.word("name", name).flag("suspect", warning.is_suspect());
            add_both(object, |lang| warning.message(lang).unwrap_or_default());
        })
        .object("masked", |object| {
            object
                .text("name", &mask_name(card.get(Field::Name)))
                .text("number", &mask_number(card.get(Field::Number)));
        });
}

fn add_both(object: &mut Object, text: impl Fn(Lang) -> &'static str) {
    object.text("zh", text(Lang::Zh)).text("en", text(Lang::En));
}
