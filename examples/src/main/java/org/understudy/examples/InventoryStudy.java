package org.understudy.examples;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.understudy.client.StudySpec;

/** The inventory system as a study. S is given as its gap above s, so that every point in the bounds is a policy. */
final class InventoryStudy {
    static final String COST = "cost";

    private static final int MIN_S = 10;
    private static final int MAX_S = 70;
    private static final int MIN_GAP = 10;
    private static final int MAX_GAP = 80;
    private static final double MIN_SETUP = 16;
    private static final double MAX_SETUP = 64;
    private static final double MIN_SHORTAGE = 2;
    private static final double MAX_SHORTAGE = 10;

    private InventoryStudy() {}

    static StudySpec named(String name) {
        return StudySpec.named(name)
                .integer("s", MIN_S, MAX_S)
                .integer("gap", MIN_GAP, MAX_GAP)
                .real("setup", MIN_SETUP, MAX_SETUP)
                .real("shortage", MIN_SHORTAGE, MAX_SHORTAGE)
                .output(COST)
                .minimize(COST);
    }

    static Map<String, Object> point(Inventory system) {
        return Map.of(
                "s", system.reorderPoint(),
                "gap", system.orderUpTo() - system.reorderPoint(),
                "setup", system.setupCost(),
                "shortage", system.shortageCost());
    }

    static List<Map<String, Object>> points(List<Inventory> systems) {
        return systems.stream().map(InventoryStudy::point).toList();
    }

    /** Random policies under the book's costs. */
    static List<Inventory> policies(int count, SplittableRandom random) {
        return Stream.generate(() -> policy(random)).distinct().limit(count).toList();
    }

    /** Random policies under random costs. */
    static List<Inventory> settings(int count, SplittableRandom random) {
        return Stream.generate(() -> policy(random))
                .limit(count)
                .map(policy -> new Inventory(
                        policy.reorderPoint(),
                        policy.orderUpTo(),
                        random.nextDouble(MIN_SETUP, MAX_SETUP),
                        random.nextDouble(MIN_SHORTAGE, MAX_SHORTAGE)))
                .toList();
    }

    private static Inventory policy(SplittableRandom random) {
        int s = random.nextInt(MIN_S, MAX_S + 1);
        return new Inventory(s, s + random.nextInt(MIN_GAP, MAX_GAP + 1));
    }
}
