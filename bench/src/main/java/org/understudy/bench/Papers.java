package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;

/** Our figures beside those that the papers publish. */
final class Papers {
    private Papers() {}

    static void run(PrintStream out) throws IOException {
        LagunaFunctions.run(out);
        LagunaJobShop.run(out);
        Kilmer.run(out);
        Pierreval.run(out);
    }
}
