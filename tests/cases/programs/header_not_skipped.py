# fails: invalid literal for int() with base 10: 'sold'
sold = sc.textFile("data/months/m1.csv").map(lambda line: int(line.split(",")[1]))
print("nothing has been read yet")
print(sold.sum())
