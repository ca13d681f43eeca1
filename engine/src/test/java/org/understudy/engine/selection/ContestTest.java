package org.understudy.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.selection.Contest.Standing;
import org.understudy.engine.selection.Contest.Turn;

class ContestTest {
    @Test
    void dropsACandidateWhereKimAndNelsonsBoundarySays() {
        // h² = 9 (0.1^(-2/9) - 1) = 6.013 and S² = 40/9, so the margin is 26.72 - r/4. The difference sums to r/2.
        Contest contest = new Contest(new Guarantee(2, 0.5, 0.95, 10));
        int rounds = 0;
        while (!contest.isOver()) {
            contest.add(new Turn(0, rounds), 0.5 + (rounds >= 10 ? 0 : rounds % 2 == 0 ? 2 : -2), 0);
            contest.add(new Turn(1, rounds++), 0, 0);
            contest.advance();
            if (rounds == 10) {
                assertThat(contest.runsLeftAtMost()).hasValue(2 * (107 - 10));
                Contest.Difference difference = contest.difference(0, 1).orElseThrow();
                assertThat(difference.mean()).isEqualTo(0.5);
                assertThat(difference.halfWidth()).isCloseTo(2.2622 * 2 / 3, within(1e-4));
            }
        }
        assertThat(rounds).isEqualTo(36);
        assertThat(contest.leader()).isEqualTo(1);
    }

    @Test
    void keepsItsGuaranteeInTheLeastFavourableCase() {
        SplittableRandom random = new SplittableRandom(1);
        long correct = IntStream.range(0, 500)
                .filter(trial -> played(
                                        new Guarantee(5, 0.5, 0.95, 10),
                                        turn -> Seeds.normal(random) - (turn.candidate() == 3 ? 0.5 : 0))
                                .leader()
                        == 3)
                .count();
        assertThat(correct).isGreaterThanOrEqualTo(475);
    }

    @Test
    void waitsForRareEventsThatTheFirstRunsMissed() {
        SplittableRandom random = new SplittableRandom(2);
        long correct = IntStream.range(0, 300)
                .filter(trial -> played(
                                        new Guarantee(2, 0.02, 0.95, 20),
                                        turn -> random.nextDouble() < (turn.candidate() == 0 ? 0.03 : 0.01) ? 1 : 0)
                                .leader()
                        == 1)
                .count();
        assertThat(correct).isGreaterThanOrEqualTo(285);
    }

    @Test
    void aSteadyBestIsNotBeatenByTheLuckiestOfManySkewedRivals() {
        SplittableRandom random = new SplittableRandom(3);
        List<Contest> contests = Stream.generate(() -> played(
                        new Guarantee(20, 0.5, 0.95, 20),
                        turn -> turn.candidate() == 7 ? Math.exp(0.5) - 0.5 : Math.exp(Seeds.normal(random))))
                .limit(50)
                .toList();
        assertThat(contests.stream().filter(one -> one.leader() == 7).count()).isGreaterThanOrEqualTo(45);
        assertThat(contests.stream().allMatch(Contest::isSkewed)).isTrue();
        assertThat(played(new Guarantee(20, 0.5, 0.95, 20), turn -> Seeds.normal(random))
                        .isSkewed())
                .isFalse();
    }

    @Test
    void theOrderOfArrivalChangesNothing() {
        for (int seed = 0; seed < 20; seed++) {
            long trial = seed;
            Guarantee guarantee = new Guarantee(4, 1, 0.6, 5);
            ToDoubleFunction<Turn> cost =
                    turn -> Seeds.normal(Seeds.random(trial, 1000L * turn.candidate() + turn.replication()));
            Contest shuffled = new Contest(guarantee);
            for (int at : Seeds.permutation(4 * 100, new SplittableRandom(seed))) {
                Turn turn = new Turn(at % 4, at / 4);
                shuffled.add(turn, cost.applyAsDouble(turn), 0);
                shuffled.add(turn, -1000, 0);
                shuffled.advance();
            }
            assertThat(shuffled.isOver()).isTrue();
            assertThat(shuffled.leader()).isEqualTo(played(guarantee, cost).leader());
        }
    }

    @Test
    void exactTiesEndWithTheFirstCandidate() {
        for (double value : new double[] {0, 0.37}) {
            Contest contest = played(new Guarantee(3, 1e-9, 0.95, 20), turn -> value);
            assertThat(contest.leader()).isZero();
            assertThat(contest.runs(0)).isBetween(20, 1002);
        }
        Contest exact = played(new Guarantee(3, 5, 0.95, 1), turn -> turn.candidate() == 0 ? 2 : 1);
        assertThat(exact.leader()).isEqualTo(1);
        assertThat(exact.runs(1)).isEqualTo(1);
    }

    @Test
    void thoseBeatenByACandidateThatThenFailsComeBack() {
        // Candidate 0 beats 2 at once, while 1 is too noisy to be told from either.
        Contest contest = played(new Guarantee(3, 0.5, 0.95, 10), turn -> switch (turn.candidate()) {
            case 0 -> turn.replication() < 12 ? 0.1 : Double.NaN;
            case 1 -> turn.replication() % 2 == 0 ? 7.1 : -2.9;
            default -> 1.1;
        });
        assertThat(contest.standing(0)).isEqualTo(Standing.FAILED);
        assertThat(contest.leader()).isEqualTo(2);
    }

    @Test
    void endsWithoutAWinnerIfAllFail() {
        Contest contest = played(new Guarantee(3, 0.5, 0.95, 20), turn -> Double.NaN);
        assertThat(contest.remaining()).isZero();
        assertThat(contest.leader()).isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void anOutageRemovesNobody(int firstRuns) {
        for (int workers : new int[] {1, 8}) {
            for (int start = 0; start < 3 * firstRuns; start++) {
                int from = start;
                int until = from + (from == 0 ? 90 : 500);
                int[] made = {0};
                Contest contest = played(
                        new Guarantee(3, 0.5, 0.95, firstRuns),
                        workers,
                        turn -> made[0]++ >= from && made[0] <= until ? Double.NaN : turn.candidate() + 0.1);
                assertThat(made[0]).isGreaterThan(until);
                assertThat(IntStream.range(0, 3).mapToObj(contest::standing))
                        .containsExactly(Standing.IN, Standing.BEATEN, Standing.BEATEN);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void runsThatBeganBeforeAnOutageAndEndDuringItBlameNobody(int firstRuns) {
        Contest contest = new Contest(new Guarantee(30, 0.5, 0.95, firstRuns));
        Set<Turn> slow = new LinkedHashSet<>(contest.next(29, Set.of()));
        for (Turn late : List.copyOf(slow)) {
            contest.add(late, 1.5, 0);
            slow.remove(late);
            for (int tries = 0; tries < 50; tries++) {
                contest.advance();
                contest.next(1, slow).forEach(contest::fail);
            }
        }
        contest.advance();
        assertThat(contest.remaining()).isEqualTo(30);
        assertThat(contest.outage()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void candidatesThatAlwaysFailGoSoonEvenIfOthersFailAtTimes(int firstRuns) {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] wasted = {0};
            Contest contest = played(new Guarantee(4, 0.5, 0.95, firstRuns), 1 + seed % 8, turn -> {
                wasted[0] += turn.candidate() < 2 ? 1 : 0;
                return turn.candidate() < 2 || random.nextDouble() < 0.1 ? Double.NaN : turn.candidate() + 0.1;
            });
            assertThat(IntStream.range(0, 4).mapToObj(contest::standing))
                    .containsExactly(Standing.FAILED, Standing.FAILED, Standing.IN, Standing.BEATEN);
            assertThat(wasted[0]).isLessThanOrEqualTo(2 * (2 * contest.mostFailures() + 8));
        }
    }

    @Test
    void knowsHowFewFirstRunsWillDo() {
        // For 10 candidates h² is 11.5 with 20 first runs, 57 with 4 and 178 with 3. For 2 it is 5.2, 18 with 3 and 99
        // with 2.
        assertThat(new Guarantee(10, 1, 0.95, 2).leastFirstRuns()).isEqualTo(4);
        assertThat(new Guarantee(2, 1, 0.95, 2).leastFirstRuns()).isEqualTo(3);
    }

    @Test
    void keepsIdleWorkersBusyButOnlyALittleAhead() {
        Contest contest = new Contest(new Guarantee(2, 0.5, 0.95, 20));
        Set<Turn> pending = new HashSet<>(contest.next(1000, Set.of()));
        assertThat(pending).hasSize(40);
        pending.addAll(contest.next(1000, pending));
        assertThat(pending).hasSize(50);
        assertThat(contest.next(1000, pending)).isEmpty();
    }

    /** NaN stands for a failed run. */
    private static Contest played(Guarantee guarantee, ToDoubleFunction<Turn> simulation) {
        return played(guarantee, 8, simulation);
    }

    private static Contest played(Guarantee guarantee, int workers, ToDoubleFunction<Turn> simulation) {
        Contest contest = new Contest(guarantee);
        while (!contest.isOver()) {
            List<Turn> turns = contest.next(workers, Set.of());
            assertThat(turns.isEmpty()).isFalse();
            for (Turn turn : turns) {
                double cost = simulation.applyAsDouble(turn);
                if (Double.isNaN(cost)) {
                    contest.fail(turn);
                } else {
                    contest.add(turn, cost, cost % 1 == 0 ? 1 : 0);
                }
            }
            contest.advance();
        }
        return contest;
    }
}
