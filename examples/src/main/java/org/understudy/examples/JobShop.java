package org.understudy.examples;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * A job shop of the kind that Laguna and Martí optimise, with routes and times of its own. Three types of job pass
 * through five groups of identical machines, each of which serves its queue in order of arrival.
 *
 * @param machines how many there are in each of the {@link #GROUPS}
 */
public record JobShop(List<Integer> machines) {
    public static final List<String> GROUPS = List.of("saws", "lathes", "mills", "drills", "grinders");
    public static final int MOST_IN_A_GROUP = 8;
    public static final int MOST_MACHINES = 15;

    private static final int JOBS = 300;
    private static final double HOURS_BETWEEN_JOBS = 0.15;
    private static final double[] TYPE_SHARES = {0.45, 0.35, 0.2};
    private static final List<List<Step>> ROUTES = List.of(
            List.of(new Step(0, 0.35), new Step(1, 1.1), new Step(3, 0.4), new Step(4, 0.6)),
            List.of(new Step(2, 1.3), new Step(3, 0.5), new Step(1, 0.7)),
            List.of(new Step(0, 0.7), new Step(2, 0.9), new Step(1, 0.6), new Step(4, 1.4), new Step(3, 0.3)));

    private record Step(int group, double hours) {}

    /** A job that is ready for a step of its route, which holds the hours that this very job takes. */
    private record Job(double ready, List<Step> route, int step) {}

    public JobShop {
        machines = List.copyOf(machines);
        if (machines.size() != GROUPS.size() || machines.stream().anyMatch(count -> count < 1)) {
            throw new IllegalArgumentException("machines is " + machines + ". Give at least 1 for each of " + GROUPS);
        }
    }

    /** Whether the shop keeps to the limits on a group and on all machines. */
    public boolean isAllowed() {
        return machines.stream().allMatch(count -> count <= MOST_IN_A_GROUP)
                && machines.stream().mapToInt(Integer::intValue).sum() <= MOST_MACHINES;
    }

    /** One run: the makespan, or hours until the last job is done. A seed gives every shop the same jobs. */
    public double simulate(long seed) {
        double[][] freeFrom = machines.stream().map(double[]::new).toArray(double[][]::new);
        Queue<Job> jobs = arrivals(new SplittableRandom(seed));
        double makespan = 0;
        while (!jobs.isEmpty()) {
            Job job = jobs.remove();
            Step step = job.route().get(job.step());
            double[] group = freeFrom[step.group()];
            int machine = firstFree(group);
            double done = Math.max(job.ready(), group[machine]) + step.hours();
            group[machine] = done;
            makespan = Math.max(makespan, done);
            if (job.step() + 1 < job.route().size()) {
                jobs.add(new Job(done, job.route(), job.step() + 1));
            }
        }
        return makespan;
    }

    /** The mean of several runs, with consecutive seeds. */
    public double meanMakespan(long firstSeed, int runs) {
        return LongStream.range(0, runs)
                .mapToDouble(run -> simulate(firstSeed + run))
                .average()
                .orElseThrow();
    }

    private static Queue<Job> arrivals(SplittableRandom random) {
        Queue<Job> jobs = new PriorityQueue<>(Comparator.comparingDouble(Job::ready));
        double now = 0;
        for (int job = 0; job < JOBS; job++) {
            // Erlang-2 times: less erratic than exponential ones, as machining is.
            List<Step> route = ROUTES.get(type(random.nextDouble())).stream()
                    .map(mean -> new Step(
                            mean.group(), mean.hours() * (random.nextExponential() + random.nextExponential()) / 2))
                    .toList();
            jobs.add(new Job(now, route, 0));
            now += HOURS_BETWEEN_JOBS * random.nextExponential();
        }
        return jobs;
    }

    private static int type(double uniform) {
        return uniform < TYPE_SHARES[0] ? 0 : uniform < TYPE_SHARES[0] + TYPE_SHARES[1] ? 1 : 2;
    }

    private static int firstFree(double[] freeFrom) {
        int first = 0;
        for (int machine = 1; machine < freeFrom.length; machine++) {
            first = freeFrom[machine] < freeFrom[first] ? machine : first;
        }
        return first;
    }
}
