//! The message files, which are parsed when a locale is first used.

use std::cell::OnceCell;

use fluent_bundle::{FluentBundle, FluentResource};

use crate::{Argument, Arguments, Korean, Locale};

macro_rules! files_in {
    ($tag:literal) => {
        $crate::catalogue::files_in!($tag: "counts", "hints", "narration", "picture", "reports", "check", "course", "export", "figure", "limits", "marking", "page", "queries", "room", "sharing", "snippets", "spark")
    };
    ($tag:literal: $($topic:literal),*) => {
        concat!($(include_str!(concat!("../messages/", $tag, "/", $topic, ".ftl")), "\n"),*)
    };
}
pub(crate) use files_in;

thread_local! {
    static BUNDLES: [OnceCell<FluentBundle<FluentResource>>; Locale::ALL.len()] = Default::default();
}

pub(crate) fn format(locale: Locale, id: &str, arguments: &Arguments) -> Option<String> {
    BUNDLES.with(|bundles| {
        let bundle = bundles[locale as usize].get_or_init(|| bundle(locale));
        Some(bundle.format_pattern(bundle.get_message(id)?.value()?, Some(arguments), &mut Vec::new()).into_owned())
    })
}

fn files(locale: Locale) -> &'static str {
    match locale {
        Locale::English => files_in!("en"),
        Locale::Korean => Korean::get().map_or("", |korean| &korean.messages),
    }
}

fn bundle(locale: Locale) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new(locale.tag().parse().into_iter().collect());
    // Both locales run left to right, and the marks would end up in exported pictures.
    bundle.set_use_isolating(false);
    let _ = bundle.add_function("JOSA", crate::particles::josa);
    let _ = bundle.add_function("NUMBER", grouped);
    bundle.add_resource_overriding(FluentResource::try_new(files(locale).into()).unwrap_or_else(|(rest, _)| rest));
    bundle
}

fn grouped<'a>(arguments: &[Argument<'a>], _: &Arguments) -> Argument<'a> {
    match arguments {
        [Argument::Number(count)] => {
            count.as_string().parse().map_or_else(|_| count.clone().into(), |count| crate::number(count).into())
        }
        [other] => other.clone(),
        _ => Argument::Error,
    }
}
