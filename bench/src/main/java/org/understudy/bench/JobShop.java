package org.understudy.bench;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/**
 * Pierreval's job shop without its vehicles. Three kinds of part arrive at constant gaps, in minutes. A run gives each
 * machine's utilisation over five two-shift days, after one day of warm-up.
 */
final class JobShop {
    static final Space SPACE = new Space(
            List.of(
                    Input.real("gap1", 14, 85),
                    Input.real("gap2", 14, 85),
                    Input.real("gap3", 14, 85),
                    Input.categorical("rule", List.of("FIFO", "SPT"))),
            Stream.of("lathe", "mill", "drill", "wash")
                    .map(machine -> new Output(machine, true, 0, 1))
                    .toList());

    private static final int LATHE = 0;
    private static final int MILL = 1;
    private static final int DRILL = 2;
    private static final int WASH = 3;
    private static final int MACHINES = 4;
    private static final double WARM_UP = 16 * 60;
    private static final double END = 6 * WARM_UP;
    private static final List<List<Step>> ROUTES = List.of(
            List.of(new Step(LATHE, 7), new Step(DRILL, 4), new Step(MILL, 5), new Step(WASH, 9)),
            List.of(new Step(LATHE, 6), new Step(MILL, 6), new Step(DRILL, 6)),
            List.of(new Step(DRILL, 9), new Step(WASH, 12), new Step(MILL, 8)));

    private record Step(int machine, double minutes) {}

    /** A part that is ready for the rest of its route from some time on. */
    private record Part(double ready, List<Step> route) {
        Step next() {
            return route.get(0);
        }
    }

    private final Queue<Part> events = new PriorityQueue<>(Comparator.comparingDouble(Part::ready));
    private final List<PriorityQueue<Part>> queues;
    private final double[] busyUntil = new double[MACHINES];
    private final double[] utilisation = new double[MACHINES];

    private JobShop(boolean shortestFirst) {
        Comparator<Part> rule = Comparator.<Part>comparingDouble(
                        part -> shortestFirst ? part.next().minutes() : 0)
                .thenComparingDouble(Part::ready);
        queues =
                Stream.generate(() -> new PriorityQueue<>(rule)).limit(MACHINES).toList();
    }

    static double[] simulate(double[] point) {
        JobShop shop = new JobShop(point[ROUTES.size()] == 1);
        for (int kind = 0; kind < ROUTES.size(); kind++) {
            for (double arrival = 0; arrival < END; arrival += point[kind]) {
                shop.events.add(new Part(arrival, ROUTES.get(kind)));
            }
        }
        for (Part part = shop.events.poll(); part != null && part.ready() < END; part = shop.events.poll()) {
            if (!part.route().isEmpty()) {
                shop.queues.get(part.next().machine()).add(part);
            }
            shop.startIdleMachines(part.ready());
        }
        return shop.utilisation;
    }

    private void startIdleMachines(double now) {
        for (int machine = 0; machine < MACHINES; machine++) {
            Part part = busyUntil[machine] <= now ? queues.get(machine).poll() : null;
            if (part != null) {
                double done = now + part.next().minutes();
                busyUntil[machine] = done;
                utilisation[machine] += Math.max(0, Math.min(done, END) - Math.max(now, WARM_UP)) / (END - WARM_UP);
                events.add(new Part(done, part.route().subList(1, part.route().size())));
            }
        }
    }
}
