package org.understudy.examples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plain steady-state genetic algorithm over job shops. It stands for any optimiser, and knows nothing of models. */
public final class GeneticAlgorithm {
    private static final int POPULATION = 20;
    private static final double MUTATION_RATE = 0.2;
    private static final int BREEDING_ATTEMPTS = 100;

    private record Member(JobShop shop, double value) {}

    private final RandomGenerator random;
    private final List<Member> bestFirst = new ArrayList<>();
    private final Set<JobShop> tried = new HashSet<>();

    public GeneticAlgorithm(RandomGenerator random) {
        this.random = random;
    }

    /** One of the allowed shops, all equally likely. */
    public static JobShop randomShop(RandomGenerator random) {
        return Stream.generate(() -> new JobShop(random.ints(JobShop.GROUPS.size(), 1, JobShop.MOST_IN_A_GROUP + 1)
                        .boxed()
                        .toList()))
                .filter(JobShop::isAllowed)
                .findFirst()
                .orElseThrow();
    }

    /** Evaluates one more shop, which replaces the worst member if its value is lower. */
    public void step(ToDoubleFunction<JobShop> evaluation) {
        JobShop shop = Stream.generate(() -> bestFirst.size() < POPULATION ? randomShop(random) : child())
                .limit(BREEDING_ATTEMPTS)
                .filter(candidate -> candidate.isAllowed() && !tried.contains(candidate))
                .findFirst()
                .orElseGet(() -> randomShop(random));
        tried.add(shop);
        bestFirst.add(new Member(shop, evaluation.applyAsDouble(shop)));
        bestFirst.sort(Comparator.comparingDouble(Member::value));
        if (bestFirst.size() > POPULATION) {
            bestFirst.remove(POPULATION);
        }
    }

    public JobShop best() {
        return bestFirst.get(0).shop();
    }

    private JobShop child() {
        JobShop mother = tournament();
        JobShop father = tournament();
        return new JobShop(IntStream.range(0, JobShop.GROUPS.size())
                .map(group ->
                        (random.nextBoolean() ? mother : father).machines().get(group))
                .mapToObj(this::mutate)
                .toList());
    }

    private int mutate(int count) {
        return random.nextDouble() < MUTATION_RATE ? Math.max(1, count + (random.nextBoolean() ? 1 : -1)) : count;
    }

    private JobShop tournament() {
        return bestFirst
                .get(Math.min(random.nextInt(POPULATION), random.nextInt(POPULATION)))
                .shop();
    }
}
