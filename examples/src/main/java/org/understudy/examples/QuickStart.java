package org.understudy.examples;

import java.util.Map;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;

public class QuickStart {
    public static void main(String[] args) {
        StudySpec spec =
                StudySpec.named("quickstart").real("x", 0, 10).output("cost").minimize("cost");
        Study study = Understudy.fromEnvironment().createOrOpen(spec);
        for (int run = 0; run < 50; run++) {
            double x = 10 * Math.random();
            if (study.worthSimulating(Map.of("x", x))) {
                study.observe(Map.of("x", x), Map.of("cost", simulate(x)));
            }
        }
        study.awaitModel();
        System.out.println("Predicted cost at x = 4: " + study.predict(Map.of("x", 4), "cost"));
    }

    // Your simulation goes here.
    static double simulate(double x) {
        return 20 + (x - 4) * (x - 4) + Math.random() - 0.5;
    }
}
