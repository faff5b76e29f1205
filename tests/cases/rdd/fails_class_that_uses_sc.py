# fails: SPARK-5063
class Pipeline:
    def double(self, n):
        return 2 * n

    def run(self):
        return sc.parallelize([1, 2]).map(self.double).collect()


Pipeline().run()
