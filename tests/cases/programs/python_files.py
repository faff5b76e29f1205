import csv, fileinput, glob, gzip, io, json, os, os.path, pathlib, pickle, shutil, tempfile

with open("notes.txt", "w") as file:
    print("één", file=file)
    file.writelines(["two\n", "three"])
with open("notes.txt", "a", encoding="utf-8") as file:
    file.write("\nfour\n")
with open("notes.txt", "r+") as file:
    print(file.readline(), file.read(), file.name, file.mode)
    file.write("five\n")
with open("notes.txt", "rb") as file:
    print(file.read(5), file.tell(), file.seek(0, 2), file.mode)
with open("notes.txt", "ab") as file:
    file.seek(0)
    file.write(b"six\n")
with open("both.txt", "w+") as file:
    file.write("again")
    file.seek(0)
    print(file.read())
open("unclosed.txt", "w").write("kept\n")
print(sc.textFile("notes.txt,unclosed.txt").collect(), [line for line in io.open("notes.txt")])
for encoding in "latin-1", "ISO-8859-1", "cp1252", "utf-16", "utf-8-sig":
    with open("coded.txt", "w", encoding=encoding) as file:
        file.write("café")
    print(open("coded.txt", "rb").read(), open("coded.txt", encoding=encoding).read())
for attempt in (
    lambda: open("notes.txt", "x"), lambda: open("absent.txt"), lambda: open("data"), lambda: open("no/such.txt", "w"),
    lambda: open("notes.txt").write("x"), lambda: open("both.txt", "wb").read(), lambda: os.mkdir("data"),
    lambda: os.mkdir("no/such"), lambda: os.rmdir("data"), lambda: os.remove("absent.txt"),
):
    try:
        attempt()
    except OSError as error:
        print(type(error).__name__, error)

os.makedirs("out/deep", exist_ok=True)
sc.parallelize(range(4), 2).saveAsTextFile(os.path.join("out", "numbers"))
parts = sorted(glob.glob("out/numbers/part-*"))
print(parts, "".join(fileinput.input(parts)), os.path.getsize(parts[0]), os.path.isdir("out"), os.path.isfile("out"))
print(sorted((folder, sorted(name for name in names if name[0] != ".")) for folder, _, names in os.walk("out")))
shutil.copy(parts[0], "out/deep")
shutil.copytree("out/deep", "out/twin")
shutil.move("out/twin", "out/moved")
os.rename("out/moved/part-00000", "out/moved/first")
print(sorted(glob.glob("out/**/*t*", recursive=True)))
shutil.rmtree("out")
shutil.rmtree("out", ignore_errors=True)
print(os.path.exists("out"), os.path.relpath(os.path.abspath("data/books")), os.environ.get("NOT_SET", "unset"))

folder = pathlib.Path("made") / "here"
folder.mkdir(parents=True)
(folder / "a.json").write_text(json.dumps({"a": 1}))
(folder / "b").touch()
print(json.load((folder / "a.json").open()), sorted(path.name for path in folder.iterdir()), list(pathlib.Path("made").rglob("*.json")))
print(sc.textFile(str(folder.resolve())).collect(), sc.textFile((folder / "a.json").resolve().as_uri()).count())
(folder / "b").unlink()

with gzip.open("packed.gz", "wt") as file:
    file.write("a\nb\n")
print(sc.textFile("packed.gz").collect(), gzip.open("packed.gz", "rt").read())
with open("rows.csv", "w", newline="") as file:
    csv.writer(file).writerows([("a", 1), ("b,c", 2)])
print(list(csv.reader(open("rows.csv"))))
with open("saved.pkl", "wb") as file:
    pickle.dump({"k": (1, 2)}, file)
print(pickle.load(open("saved.pkl", "rb")))

with tempfile.TemporaryDirectory() as scratch:
    sc.parallelize("abc", 2).saveAsTextFile(scratch + "/letters")
    print(sorted(sc.textFile(scratch + "/letters").collect()))
print(os.path.exists(scratch))
named = tempfile.NamedTemporaryFile(delete=True)
named.close()
sc.parallelize([1]).saveAsTextFile(named.name)
print(sc.textFile(named.name).collect())
shutil.rmtree(named.name)
with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
    file.write("x\n")
    file.flush()
    print(sc.textFile(file.name).collect())
with tempfile.TemporaryFile() as file:
    file.write(b"gone")
    file.seek(0)
    print(file.read())
descriptor, path = tempfile.mkstemp()
with os.fdopen(descriptor, "w") as file:
    file.write("y")
print(open(path).read())
os.unlink(path)
os.chdir("data")
print(os.path.basename(os.getcwd()), open("books/rain.txt").readline(), sorted(os.listdir("books")))
os.chdir("..")
