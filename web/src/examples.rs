//! The programs and files that come with the page.

macro_rules! included {
    ($folder:literal: $($title:literal => $file:literal,)*) => {
        &[$(($title, include_str!(concat!("../", $folder, "/", $file)))),*]
    };
}

/// Titles and programs. The page opens on the first.
pub(crate) const EXAMPLES: &[(&str, &str)] = included! { "examples":
    "reduceByKey: combine, then move" => "reduce_by_key.py",
    "groupByKey: move everything" => "group_by_key.py",
    "map and filter" => "map_filter.py",
    "Word count, from file to files" => "word_count.py",
    "groupBy" => "group_by.py",
    "join" => "join.py",
    "union and distinct" => "union_distinct.py",
    "coalesce" => "coalesce.py",
    "repartition" => "repartition.py",
    "partitionBy" => "partition_by.py",
    "sortByKey" => "sort_by_key.py",
    "reduce and fold" => "fold.py",
    "take" => "take.py",
    "cache" => "cache.py",
};

pub(crate) const SAMPLE_FILES: &[(&str, &str)] = included! { "samples":
    "people.csv" => "people.csv",
    "sales.json" => "sales.json",
    "words.txt" => "words.txt",
};
