"""Fits one scikit-learn model on one thread and prints its CPU seconds, then its prediction for each test point.

Arguments: the model (process, lbfgs or adam), a training file whose last column is the output, and a file of test points.
The model "intervals" is the process again, and prints the lower and then the upper ends of its 95% intervals for the mean.
"""
import os
import sys
import time
import warnings

# The numerical libraries read these when they are imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel
from sklearn.neural_network import MLPRegressor
from sklearn.preprocessing import StandardScaler


def model(name, inputs):
    if name in ("process", "intervals"):
        signal = ConstantKernel() * Matern(np.ones(inputs), nu=2.5)
        return GaussianProcessRegressor(signal + WhiteKernel(1e-2, (1e-10, 1)))
    return MLPRegressor((32, 32), solver=name, tol=1e-6, max_iter=5000, random_state=1)


warnings.simplefilter("ignore", ConvergenceWarning)
training, test = (np.loadtxt(path, delimiter=",") for path in sys.argv[2:4])
x, y = training[:, :-1], training[:, -1]
scaler = StandardScaler().fit(x)
peer = model(sys.argv[1], x.shape[1])
started = time.process_time()
peer.fit(scaler.transform(x), (y - y.mean()) / y.std())
print(time.process_time() - started)
if sys.argv[1] == "intervals":
    mean, deviation = peer.predict(scaler.transform(test), return_std=True)
    # The deviation includes the noise, which is no part of the mean's error.
    half = 1.96 * np.sqrt(np.maximum(deviation**2 - peer.kernel_.k2.noise_level, 0))
    answers = np.concatenate([mean - half, mean + half])
else:
    answers = peer.predict(scaler.transform(test))
print(*(answers * y.std() + y.mean()), sep="\n")
