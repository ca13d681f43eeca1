package org.understudy.service.fileimport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.fileimport.roles.FileOptions;
import org.understudy.service.fileimport.roles.NewStudy;
import org.understudy.service.fileimport.roles.ResultsFile;
import org.understudy.service.fileimport.roles.RoleInference;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.TableLimits;

/** The columns' names say nothing here, so only the values and their order show the roles. */
class RandomDesignsTest {
    private static final int TABLES = 50;

    @TempDir
    Path directory;

    enum Design {
        GRID(90, RandomDesignsTest::grid),
        REPLICATED_GRID(90, random -> repeat(grid(random), 2 + random.nextInt(4))),
        REPLICATED_RANDOM(85, random -> repeat(uniform(random, 6 + random.nextInt(20)), 2 + random.nextInt(5))),
        UNEQUALLY_REPLICATED(
                80,
                random -> uniform(random, 10 + random.nextInt(20)).stream()
                        .flatMap(point -> Collections.nCopies(2 + random.nextInt(6), point).stream())
                        .toList()),
        HYPERCUBE_WITH_INTEGER_FIRST(0, RandomDesignsTest::hypercube),
        SORTED_HYPERCUBE(
                0,
                random -> hypercube(random).stream()
                        .sorted((one, other) -> Double.compare(one[0], other[0]))
                        .toList()),
        UNIFORM(0, random -> uniform(random, 30 + random.nextInt(100))),
        HALF_FRACTION(0, RandomDesignsTest::halfFraction),
        NESTED(
                0,
                random -> IntStream.range(0, 4 * (5 + random.nextInt(4)))
                        .mapToObj(run -> new double[] {
                            10.0 * Math.floorDiv(run, 4), 10.0 * Math.floorDiv(run, 4) + 15 * (1 + run % 4)
                        })
                        .toList());

        final int readUnasked;

        @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
        final Function<Random, List<double[]>> points;

        Design(int readUnasked, Function<Random, List<double[]>> points) {
            this.readUnasked = readUnasked;
            this.points = points;
        }
    }

    @ParameterizedTest
    @EnumSource
    void isNeverMisreadAndMostlyProposedRightly(Design design) throws IOException {
        int unasked = 0;
        int right = 0;
        for (int seed = 0; seed < TABLES; seed++) {
            Random random = new Random(1_000_003L * seed + design.name().length());
            List<double[]> points = design.points.apply(random);
            int outputs = 1 + random.nextInt(3);
            List<ColumnRole> expected = new ArrayList<>(Collections.nCopies(points.get(0).length, ColumnRole.INPUT));
            expected.addAll(Collections.nCopies(outputs, ColumnRole.OUTPUT));

            List<ColumnReading> columns = read(table(points, outputs, random));

            if (columns.get(0).getRole() != ColumnRole.UNKNOWN) {
                assertThat(columns)
                        .as("seed %d", seed)
                        .map(ColumnReading::getRole)
                        .isEqualTo(expected);
                unasked++;
            } else if (columns.stream()
                    .map(ColumnReading::getProposedRole)
                    .toList()
                    .equals(expected)) {
                right++;
            }
        }
        assertThat(100 * unasked / TABLES).as("percent read unasked").isGreaterThanOrEqualTo(design.readUnasked);
        assertThat(100 * (unasked + right) / TABLES)
                .as("percent read or proposed rightly")
                .isGreaterThanOrEqualTo(85);
    }

    private List<ColumnReading> read(String table) throws IOException {
        ResultsFile file = new ResultsFile(
                Files.writeString(directory.resolve("runs.csv"), table),
                new FileOptions(ReadOptions.NONE, List.of(), List.of(), true, null),
                List.of(),
                TableLimits.DEFAULT);
        RoleInference.apply(file, new NewStudy("study", List.of(), List.of(), null, null, false));
        return file.reading().getColumns();
    }

    /** Each output is a random curved function of all inputs, with a little noise. */
    private static String table(List<double[]> points, int outputs, Random random) {
        int inputs = points.get(0).length;
        double[][] weights = new double[outputs][inputs];
        for (int input = 0; input < inputs; input++) {
            int at = input;
            double most = points.stream().mapToDouble(point -> point[at]).max().orElseThrow();
            for (double[] ofOutput : weights) {
                ofOutput[input] = (random.nextBoolean() ? 1 : -1) * (0.3 + random.nextDouble()) / most;
            }
        }
        StringBuilder table = new StringBuilder(
                IntStream.range(0, inputs + outputs).mapToObj(at -> "c" + at).collect(Collectors.joining(",")));
        for (double[] point : points) {
            table.append(Arrays.stream(point)
                    .mapToObj(value -> String.format(Locale.ROOT, "%.3f", value))
                    .collect(Collectors.joining(",", "\n", "")));
            for (double[] ofOutput : weights) {
                double sum = IntStream.range(0, inputs)
                        .mapToDouble(at -> ofOutput[at] * point[at])
                        .sum();
                table.append(String.format(Locale.ROOT, ",%.3f", 50 * Math.exp(sum + 0.05 * random.nextGaussian())));
            }
        }
        return table.toString();
    }

    private static List<double[]> grid(Random random) {
        List<double[]> points = List.of(new double[0]);
        for (int left = 2 + random.nextInt(2); left > 0; left--) {
            int levels = (left == 1 ? 3 : 2) + random.nextInt(4);
            double step = 1 + random.nextInt(20);
            points = points.stream()
                    .flatMap(point -> IntStream.rangeClosed(1, levels).mapToObj(level -> {
                        double[] longer = Arrays.copyOf(point, point.length + 1);
                        longer[point.length] = level * step;
                        return longer;
                    }))
                    .toList();
        }
        return points;
    }

    private static List<double[]> uniform(Random random, int size) {
        int inputs = 2 + random.nextInt(4);
        return IntStream.range(0, size)
                .mapToObj(run -> random.doubles(inputs, 1, 10).toArray())
                .toList();
    }

    private static List<double[]> hypercube(Random random) {
        int runsPerLevel = 2 + random.nextInt(4);
        double[][] points = new double[runsPerLevel * (6 + random.nextInt(10))][2 + random.nextInt(4)];
        List<Integer> strata =
                new ArrayList<>(IntStream.range(0, points.length).boxed().toList());
        for (int input = 0; input < points[0].length; input++) {
            Collections.shuffle(strata, random);
            for (int run = 0; run < points.length; run++) {
                points[run][input] = input == 0
                        ? 1 + Math.floorDiv(strata.get(run), runsPerLevel)
                        : strata.get(run) + random.nextDouble();
            }
        }
        return List.of(points);
    }

    private static List<double[]> halfFraction(Random random) {
        int free = 3 + random.nextInt(3);
        return IntStream.range(0, 1 << free)
                .mapToObj(run -> IntStream.rangeClosed(0, free)
                        .mapToDouble(at -> 1 + (at < free ? run >> at : Integer.bitCount(run)) % 2)
                        .toArray())
                .toList();
    }

    private static List<double[]> repeat(List<double[]> points, int times) {
        return points.stream()
                .flatMap(point -> Collections.nCopies(times, point).stream())
                .toList();
    }
}
