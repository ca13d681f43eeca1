"""The peer of `bench/run queries`: a scikit-learn Gaussian process behind Flask, with no tokens and no database.

Arguments: a CSV file of runs whose last column is the output, and a port on loopback.
"""
import csv
import sys
import warnings

import numpy
from flask import Flask, jsonify, request
from gunicorn.app.base import BaseApplication
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import Matern, WhiteKernel

warnings.simplefilter("ignore")
with open(sys.argv[1]) as file:
    (*names, output), *cells = csv.reader(file)
runs = numpy.array(cells, dtype=float)
points, point_of_run = numpy.unique(runs[:, :-1], axis=0, return_inverse=True)
means = numpy.bincount(point_of_run, runs[:, -1]) / numpy.bincount(point_of_run)
spread = points.std(axis=0)
process = GaussianProcessRegressor(1.0 * Matern([1.0] * len(names), nu=2.5) + WhiteKernel(0.01), normalize_y=True)
process.fit(points / spread, means)
app = Flask("peer")


@app.post("/predict")
def predict():
    asked = numpy.array([[point[name] for name in names] for point in request.get_json()["points"]])
    return jsonify(predictions=[{"outputs": {output: value}} for value in process.predict(asked / spread).tolist()])


class Server(BaseApplication):
    def load_config(self):
        for setting, value in {"bind": "127.0.0.1:" + sys.argv[2], "threads": 4, "loglevel": "error"}.items():
            self.cfg.set(setting, value)

    def load(self):
        return app


Server().run()
