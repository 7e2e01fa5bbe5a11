//! A card as JSON, and back.

use zeroize::Zeroizing;

use super::{Card, CardKind, Field};
use crate::codes::Sex;
use crate::json::{self, Value};
use crate::text::chars::is_mask;
use crate::{Date, Result, Status, Warnings};

/// The keys that are no [`Field`].
const OTHER_KEYS: [&str; 7] =
    ["kind", "warnings", "sex", "long_term", "birth", "valid_from", "valid_to"];

/// Release 1.0 wrote every one of these. A key added later must be optional.
type Members<'a> = [Option<Value<'a>>; OTHER_KEYS.len() + Field::ALL.len()];

fn keys() -> impl Iterator<Item = &'static str> {
    OTHER_KEYS.into_iter().chain(Field::ALL.iter().map(|field| field.name()))
}

impl Card {
    /// A JSON object with the keys of `cnid_card`.
    pub fn to_json(&self) -> String {
        let mut object = json::Object::new(self.kind.id(), self.warnings);
        object.value("sex", self.sex as u32);
        object.value("long_term", self.is_long_term());
        object.date("birth", self.birth());
        object.date("valid_from", self.valid_from());
        object.date("valid_to", self.valid_to());
        for field in Field::ALL {
            object.text(field.name(), self.get(*field));
        }
        object.finish()
    }

    /// The inverse of [`to_json`](Card::to_json), for up to 64 KiB from this release or an earlier
    /// one. Unknown keys are passed over. The fields are checked, and the others derived from them,
    /// as by [`parse`](Card::parse), whose warnings are added to the JSON's. Nothing is allocated.
    pub fn from_json(json: &str) -> Result<Card> {
        let mut card = Card::new(CardKind::Resident);
        card.read_json_into_empty(json)?;
        Ok(card)
    }

    pub(crate) fn read_json_into_empty(&mut self, json: &str) -> Result<()> {
        let members = members(json)?;
        let member = |name| {
            let value =
                keys().zip(members).find(|(key, _)| *key == name).and_then(|(_, value)| value);
            value.ok_or(Status::CardJson.named(name))
        };
        let require = |holds: bool, name| holds.then_some(()).ok_or(Status::Field.named(name));

        let kind = member("kind")?;
        let kind = CardKind::ALL.iter().find(|known| kind.is(known.id()));
        let mut stored = Card::new(*kind.ok_or(Status::CardJson.named("kind"))?);
        if member("number")?.chars().is_some_and(|mut number| number.any(is_mask)) {
            return Err(Status::CardJson.hint(&["it is masked", "已脱敏"]));
        }
        let sex = member("sex")?.as_written().parse().ok().and_then(Sex::from_code);
        stored.sex = sex.ok_or(Status::Field.named("sex"))?;
        for &field in Field::ALL {
            stored.fill_from_json(field, member(field.name())?)?;
        }
        self.parse_into_empty(&*Zeroizing::new(stored.encode()?))?;
        self.warnings |= warnings(member("warnings")?)?;

        // What is said twice must agree. The rest of what is derived comes from tables, which change.
        require(
            stored.is_empty(Field::Name) || self.holds(Field::Name, stored.get(Field::Name)),
            "name",
        )?;
        let long_term = if self.is_long_term() { "true" } else { "false" };
        require(member("long_term")?.as_written() == long_term, "long_term")?;
        for (name, date) in ["birth", "valid_from", "valid_to"].into_iter().zip(self.dates) {
            require(is_date(member(name)?, date), name)?;
        }
        Ok(())
    }

    fn fill_from_json(&mut self, field: Field, value: Value<'_>) -> Result<()> {
        let mut room = self.slot_mut(field);
        for c in value.chars().ok_or(Status::CardJson.named(field.name()))? {
            if c.is_control() {
                return Err(Status::Field.named(field.name()));
            }
            if c.len_utf8() >= room.len() {
                return Err(Status::FieldTooLong.named(field.name()));
            }
            let len = c.encode_utf8(room).len();
            room = &mut room[len..];
        }
        Ok(())
    }
}

fn members(json: &str) -> Result<Members<'_>> {
    let mut members: Members<'_> = [None; _];
    json::read_object(json, &mut |key, value| {
        match keys().zip(&mut members).find(|(known, _)| key.is(known)) {
            // Programs differ on which of two values counts.
            Some((name, Some(_))) => return Err(Status::CardJson.named(name)),
            Some((_, member)) => *member = Some(value),
            None => {}
        }
        Ok(())
    })?;
    Ok(members)
}

/// An unknown one is refused, since to drop it might clear a suspect card.
fn warnings(names: Value<'_>) -> Result<Warnings> {
    let mut warnings = Warnings::NONE;
    let known = names.items(|name| {
        let is_named = |one: &Warnings| json::warning_id(*one).is_some_and(|id| name.is(id));
        warnings |= Warnings(!0).iter().find(is_named).ok_or(Status::NotFound)?;
        Ok(())
    });
    known.map(|()| warnings).map_err(|_| Status::CardJson.named("warnings"))
}

fn is_date(value: Value<'_>, date: Option<Date>) -> bool {
    let Some([a, b, c, d, e, f, g, h]) = date.map(Date::to_digits) else {
        return value.as_written() == "null";
    };
    std::str::from_utf8(&[a, b, c, d, b'-', e, f, b'-', g, h]).is_ok_and(|text| value.is(text))
}
