package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;

/** Measures something and prints it as Markdown. */
interface Benchmark {
    void run(PrintStream out) throws IOException, InterruptedException;
}
