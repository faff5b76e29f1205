//! What rddscope itself says about a program with queries: its notices on files, its refusals and its advice.

use std::collections::BTreeMap;

use rddscope_trace::{Language, Message, Request, Trace};

fn run(language: Language, program: &str, files: &[(&str, &[u8])]) -> Trace {
    let files: BTreeMap<_, _> = files.iter().map(|(name, bytes)| ((*name).to_owned(), bytes.to_vec())).collect();
    let request = Request { program: program.into(), language: Some(language), files, cores: 2, ..Request::default() };
    // An unoptimised interpreter needs more stack than a test has.
    std::thread::Builder::new().stack_size(256 << 20).spawn(|| rddscope_run::run(request)).unwrap().join().unwrap()
}

fn python(program: &str, files: &[(&str, &[u8])]) -> Trace {
    run(Language::Python, program, files)
}

fn printed(trace: &Trace) -> String {
    assert_eq!(trace.failure, None);
    trace.output.iter().map(|printed| printed.text.as_str()).collect()
}

fn has_notice(trace: &Trace, words: &str) -> bool {
    trace.notices.iter().any(|notice| notice.contains(words))
}

/// The message and the advice.
fn failure(trace: Trace) -> String {
    let failure = trace.failure.expect("it fails");
    format!("{} {}", failure.message, failure.advice.as_ref().map_or("", |advice: &Message| advice))
}

#[test]
fn a_misread_file_gets_a_notice_with_its_cause_in_both_languages() {
    for (format, text, words) in [
        ("csv", "a;b\n1;2\n3;4\n", "Set the option sep"),
        ("csv", "a,b\n1,\"x\ny\"\n", "multiLine"),
        ("csv", "a,b\n1,\"1,250\"\n2,\"12,000\"\n", "thousands"),
        ("csv", "a,b\n1,\"2,5\"\n2,\"0,25\"\n", "decimal commas"),
        ("csv", "a,b\n1,31/01/2024\n", "dateFormat to d/M/yyyy"),
        ("csv", "a,b\n1,15 Jan 2024\n", "dateFormat to d MMM yyyy"),
        ("csv", "a,b\n1,5\n2,n/a\n", "nullValue"),
        ("csv", "a,b\n1,5\n2,6\n3,7\n4,#DIV/0!\n", "'#DIV/0!'"),
        ("csv", "# made on Monday\na,b\n1,2\n3,4\n", "option comment"),
        ("json", "{\"a\": 1}\n{oops\n", "DROPMALFORMED"),
        ("json", "[\n{\"a\": 1}\n]\n", "multiLine"),
        ("json", "{\"a\": 1}\n{\"a\": 2}\n{\"a\": 3}\n{\"a\": \"n/a\"}\n", "'n/a'"),
    ] {
        // Both languages take this text.
        let options = if format == "csv" { r#".option("header", "true").option("inferSchema", "true")"# } else { "" };
        let program = format!("spark.read{options}.{format}(\"table\").printSchema()");
        for language in [Language::Python, Language::Scala] {
            let trace = run(language, &program, &[("table", text.as_bytes())]);
            assert!(has_notice(&trace, words), "{language} on {text:?}: {:?}", trace.notices);
        }
    }
}

#[test]
fn a_plain_file_gets_no_notice() {
    let program = "spark.read.csv('t.csv', header=True, inferSchema=True).show()";
    assert!(python(program, &[("t.csv", b"name,age\nAda,36\nBo,\n")]).notices.is_empty());
}

#[test]
fn a_slip_in_an_options_name_gets_a_notice() {
    assert!(has_notice(&python("spark.read.option('headers', True).csv('t.csv')", &[("t.csv", b"a\n")]), "headers"));
}

#[test]
fn a_store_and_a_database_are_answered_from_files() {
    let files: [(&str, &[u8]); 1] = [("orders.csv", b"id,item\n1,pen\n2,ink\n")];
    let stored = python("print(spark.read.csv('s3a://shop/2024/orders.csv', header=True).count())", &files);
    assert_eq!(printed(&stored), "2\n");
    assert!(has_notice(&stored, "No storage service was contacted"));
    let remote = python("print(spark.read.jdbc('jdbc:mysql://db/shop', 'orders').where('id > 1').first())", &files);
    assert_eq!(printed(&remote), "Row(id=2, item='ink')\n");
    assert!(has_notice(&remote, "No database was contacted"));
    assert!(failure(python("spark.read.jdbc('jdbc:mysql://db/shop', 'other')", &files)).contains("other.csv"));
}

#[test]
fn a_parquet_file_of_several_pages_gives_back_its_rows() {
    let program = r#"table = spark.range(0, 20100, 1, 1).selectExpr(
    "id",
    "id % 3 = 0 as third",
    "if(id % 11 = 0, null, id % 5 = 0) as flag",
    "cast(id % 100 as tinyint) as small",
    "if(id < 20050, null, cast(id % 700 as int)) as late",
    "cast(null as string) as never",
    "'same' as same",
    "concat('이름', id) as name",
    "cast(concat('b', id % 9) as binary) as bytes",
    "cast(id / 8 as float) as eighth",
    "id div 1000 * 0.5d as steps",
    "cast(id / 4 as decimal(8, 2)) as price",
    "cast(-id as decimal(30, 3)) as wide",
    "date_add(date'1969-12-01', cast(id % 90 as int)) as day",
    "timestamp_seconds(id * 7777 - 100000) as moment",
    "if(id % 7 = 0, null, slice(array(id % 4, null, 9), 1, cast(id % 4 as int))) as items",
    "map('k', named_struct('a', id % 2, 'b', array('x', 'y'))) as nested",
)
for codec, rows in [("snappy", table), ("gzip", table.limit(50)), ("none", table.limit(9))]:
    rows.write.parquet(codec, compression=codec)
    back = spark.read.parquet(codec)
    texts = lambda frame: [row[0] for row in frame.selectExpr("cast(struct(*) as string)").collect()]
    print(back.count(), texts(back) == texts(rows))"#;
    assert_eq!(printed(&python(program, &[])), "20100 True\n50 True\n9 True\n");
}

#[test]
fn a_damaged_parquet_file_is_called_that() {
    let program = "import glob
spark.range(100).coalesce(1).write.parquet('whole')
content = open(glob.glob('whole/*.parquet')[0], 'rb').read()
with open('cut.parquet', 'wb') as file:
    file.write(content[:len(content) // 2] + content[-8:])
spark.read.parquet('cut.parquet').collect()";
    assert!(failure(python(program, &[])).contains("damaged"));
    assert!(
        failure(python("spark.read.parquet('t.csv')", &[("t.csv", b"a,b\n1,2\n3,4\n")])).contains("no Parquet file")
    );
}

#[test]
fn a_query_that_is_too_deep_is_refused() {
    for program in [
        "spark.sql('select ' + '(' * 100_000 + '1' + ')' * 100_000)",
        "spark.sql('select ' + '1 + ' * 100_000 + '1')",
        "spark.createDataFrame([], 'a ' + 'array<' * 10_000 + 'int' + '>' * 10_000)",
        "frame = spark.range(1)\nfor _ in range(5_000):\n    frame = frame.where('id > 0')",
    ] {
        assert!(failure(python(program, &[])).contains("nested more than"), "{program}");
    }
}

#[test]
fn a_condition_that_doubles_at_each_step_is_not_moved_down_for_ever() {
    let program = "frame = spark.range(2)
for _ in range(40):
    frame = frame.withColumn('id', frame.id + frame.id)
print(frame.where('id > 0').first()[0] == 2**40)";
    assert_eq!(printed(&python(program, &[])), "True\n");
}

#[test]
fn to_pandas_gives_a_table_to_look_at() {
    let trace = python("print(spark.createDataFrame([('Ada', 1.5), ('Bo', None)], ['name', 'mark']).toPandas())", &[]);
    assert_eq!(printed(&trace), "   name  mark\n0   Ada   1.5\n1    Bo   NaN\n");
    assert!(has_notice(&trace, "pandas is not here"));
}

#[test]
fn common_mistakes_get_advice() {
    for (program, words) in [
        ("from pyspark.sql.functions import *\nsum([1, 2])", "hides Python's own sum"),
        ("frame = spark.range(3)\nframe.where(frame.id > 0 & frame.id < 2)", "in brackets"),
        ("spark.range(3).where('id = Oslo')", "meant as text"),
        ("frame = spark.range(3)\nframe.select(sum(frame.id))", "Use those of pyspark.sql.functions"),
        ("spark.range(3).select(col('id'))", "from pyspark.sql.functions import col"),
    ] {
        let said = failure(python(program, &[]));
        assert!(said.contains(words), "{program}: {said}");
    }
}

#[test]
fn a_querys_chance_follows_the_runs_seed() {
    let drawn = |seed| {
        let program = "print(spark.range(2).selectExpr('rand()').collect())".into();
        printed(&rddscope_run::run(Request { program, seed, ..Request::default() }))
    };
    assert_eq!(drawn(1), drawn(1));
    assert_ne!(drawn(1), drawn(2));
}
