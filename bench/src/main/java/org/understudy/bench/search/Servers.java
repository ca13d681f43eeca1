package org.understudy.bench.search;

/** Identical servers, of which a job takes the first to come free. */
final class Servers {
    private final double[] freeAt;

    Servers(double count) {
        freeAt = new double[(int) Math.round(count)];
    }

    double firstFree() {
        return freeAt[first()];
    }

    /** Returns when the job ends. */
    double serve(double ready, double duration) {
        int server = first();
        freeAt[server] = Math.max(ready, freeAt[server]) + duration;
        return freeAt[server];
    }

    private int first() {
        int first = 0;
        for (int server = 1; server < freeAt.length; server++) {
            if (freeAt[server] < freeAt[first]) {
                first = server;
            }
        }
        return first;
    }
}
