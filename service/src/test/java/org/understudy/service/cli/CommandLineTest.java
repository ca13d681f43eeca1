package org.understudy.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.model.FailureDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.StoredObservation;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.OnnxExport;
import org.understudy.service.ServiceTest;

/** The command line as a process of its own, against the real service. */
@DisabledOnOs(OS.WINDOWS)
class CommandLineTest extends ServiceTest {
    private final String name = freshName();

    @TempDir
    Path directory;

    @Test
    void optimisesAShellScriptWithFourWorkers() throws Exception {
        // No run ends before four have started, so fewer workers would time out.
        Files.writeString(directory.resolve("simulate.sh"), """
                touch "started-$UNDERSTUDY_SEED"
                while [ "$(ls started-* | wc -l)" -lt 4 ]; do sleep 0.1; done
                LC_ALL=C awk -v x="$1" -v n="$UNDERSTUDY_INPUT_n" 'BEGIN { print "cost=" (x - 2) ^ 2 + (n - 3) ^ 2 }'
                """);
        run(
                "create",
                "-s",
                name,
                "--input",
                "x=-5..5",
                "--input",
                "n=integer:0..8",
                "--minimize",
                "cost",
                "--deterministic");
        String printed = run(
                "optimize",
                "-s",
                name,
                "--budget",
                "28",
                "--workers",
                "4",
                "--timeout",
                "60s",
                "--json",
                "--",
                "sh",
                "simulate.sh",
                "{x}");

        JsonNode best = new ObjectMapper().readTree(printed).path("inputs");
        assertThat(best.path("x").asDouble()).isCloseTo(2, within(0.5));
        assertThat(best.path("n").asInt()).isEqualTo(3);
        assertThat(stored()).hasSize(28).noneMatch(run -> run.getFailed());
    }

    @Test
    void withdrawsTheFailuresOfAFirstAttemptAndRestoresThem() throws Exception {
        Files.writeString(directory.resolve("simulate.sh"), """
                [ "$1" -gt 2 ] && [ "$1" = "$UNDERSTUDY_REPLICATION" ] && echo "$2"
                """);
        study();
        run("optimize", "-s", name, "--budget", "5", "--", "sh", "simulate.sh", "{replication}", "{seed}");
        assertThat(stored().subList(2, 5))
                .allMatch(run -> run.getOutputs().get("cost").longValue() == run.getSeed());

        String printed = run("withdraw", "-s", name, "--failed", "4-4").strip();
        assertThat(stored())
                .filteredOn(run -> run.getWithdrawn() != null)
                .extracting(StoredObservation::getNumber)
                .containsExactly(1L, 2L, 4L);

        run("withdraw", "-s", name, "--restore", printed.substring(printed.lastIndexOf(' ') + 1));
        assertThat(stored()).allMatch(run -> run.getWithdrawn() == null);
        assertThat(run("withdraw", "-s", name, "--upload", "" + stored().get(0).getUpload()))
                .contains("1 observation");
    }

    @Test
    void anInterruptionKeepsFinishedRunsAndBlamesNoPoint() throws Exception {
        Files.writeString(directory.resolve("simulate.sh"), """
                echo . >> started
                if [ "$(wc -l < started)" -gt 2 ]; then touch stuck; sleep 120; fi
                echo "$1"
                """);
        study();
        Process search = start("optimize", "-s", name, "--budget", "9", "--", "sh", "simulate.sh", "{x}");
        try {
            Awaitility.await().atMost(Duration.ofMinutes(2)).until(() -> Files.exists(directory.resolve("stuck")));
        } finally {
            search.destroy();
        }
        assertThat(finish(search)).isNotZero();
        assertThat(directory.resolve("err")).content().contains("Every finished run is stored");

        assertThat(finish(start("optimize", "-s", name, "--budget", "9", "--", "./absent")))
                .isEqualTo(1);
        assertThat(directory.resolve("err")).content().contains("./absent is executable");
        assertThat(stored()).hasSize(2).noneMatch(run -> run.getFailed());
    }

    @Test
    void importsOnceThenTrainsAndPredicts() throws Exception {
        Study study = study();
        Files.writeString(directory.resolve("runs.csv"), "x,cost\n0,1\n1,3\n2,5\n3,7\n4,9\n5,11\n6,13\n");
        assertThat(run("import", "runs.csv", "-s", name)).contains("Added 7 ");
        assertThat(run("import", "runs.csv", "-s", name)).contains("Added 0 ");
        assertThat(run("train", "-s", name, "--method", "polynomial")).contains("Version 1 ");

        Files.writeString(directory.resolve("points.csv"), "note,x\n" + "=1+1,2.5\n".repeat(4500));
        List<String> lines = run("predict", "points.csv", "-s", name).lines().toList();
        assertThat(lines).hasSize(4501).startsWith("note,x,cost,extrapolated");
        String[] last = lines.get(4500).split(",", -1);
        assertThat(last).startsWith("'=1+1", "2.5");
        assertThat(Double.parseDouble(last[2])).isCloseTo(6, within(0.01));

        study.observe(Map.of("x", 2.5), Map.of("cost", 6));
        study.train(new TrainingRequest().method(TrainingMethod.POLYNOMIAL));
        assertThat(study.at(1).predict(List.of(Map.of("x", 1))).getModelVersion())
                .isEqualTo(1);
        assertThat(study.at("latest").interval(List.of(Map.of("x", 1))).getModelVersion())
                .isEqualTo(2);

        run("export", "-s", name, "study.zip");
        String copy = freshName();
        assertThat(run("import", "study.zip", "-s", copy)).contains("8 observations");
        run("export", "-s", copy, "--model", "1", "copy.model");
        study.at(1).files().downloadModel(directory.resolve("first.model"));
        assertThat(directory.resolve("copy.model")).hasSameBinaryContentAs(directory.resolve("first.model"));
        run("export", "-s", name, "--model", "1", "first.onnx");
        assertThat(directory.resolve("first.onnx"))
                .hasBinaryContent(OnnxExport.write(
                        ModelFormat.read(Files.readAllBytes(directory.resolve("first.model"))), name, 1));
    }

    @Test
    void makesAStudyFromAResultsFile() throws Exception {
        Files.writeString(directory.resolve("runs.txt"), "run;speed;wait time\n1;0,5;9\n2;1,5;4\n3;2,5;3\n");

        assertThat(run("import", "runs.txt", "-s", name, "--output", "wait time", "--dry-run"))
                .containsPattern("speed +input +0.5..2.5")
                .contains("3 runs", "Nothing was stored.");
        assertThat(run("import", "runs.txt", "-s", name, "--output", "wait time"))
                .containsPattern("wait time +output")
                .contains("with 3 observations");
        assertThat(run("import", "runs.txt", "-s", name, "--output", "wait time"))
                .contains("Added 0 ");
    }

    @Test
    void declaresOutputsAndListsSuspects() throws Exception {
        run(
                "create",
                "-s",
                name,
                "--input",
                "x=0..20",
                "--minimize",
                "cost",
                "--kind",
                "cost=unbounded",
                "--failure",
                "cost>=1e9",
                "--failure",
                "cost=-1,-2");
        Study study = Understudy.connect(url(), adminToken()).open(name);
        assertThat(study.details().getOutputs().get(0).getFailure())
                .isEqualTo(new FailureDefinition().values(List.of(-1.0, -2.0)).atLeast(1e9));
        study.observe(IntStream.rangeClosed(0, 20)
                .mapToObj(x ->
                        new Observation().inputs(Map.of("x", x)).outputs(Map.of("cost", x == 4 ? -999.0 : x + 0.5)))
                .toList());
        study.awaitModel();

        assertThat(run("suspects", "-s", name)).contains("cost, penalty, 1 observation: 5");
        Files.writeString(directory.resolve("points.csv"), "x\n2\n");
        assertThat(run("predict", "points.csv", "-s", name, "--mark-unsupported"))
                .startsWith("x,cost,extrapolated,unsupported");
        study.delete();
    }

    @Test
    void definesObjectivesInTheOrderGiven() throws Exception {
        List<String> create = new ArrayList<>(
                List.of("create", "-s", name, "--input", "staff=integer:1..9", "--require", "wait<=5 in 97.5%"));
        create.addAll(List.of("--minimize staff --maximize served --minimize wait --quantile wait=0.9".split(" ")));
        run(create.toArray(String[]::new));

        StudySpec same = StudySpec.named(name)
                .integer("staff", 1, 9)
                .output("served")
                .output("wait")
                .minimize(Map.of("staff", 1))
                .alsoMaximize("served")
                .alsoMinimize("wait")
                .atQuantile(0.9)
                .requireRunsAtMost("wait", 5, 0.975);
        assertThat(Understudy.connect(url(), adminToken())
                        .createOrOpen(same)
                        .details()
                        .getObjectives())
                .hasSize(3);
    }

    @Test
    void finishesASearchWithASelectionAndResumesIt() throws Exception {
        Files.writeString(directory.resolve("simulate.sh"), "echo $((($1 - 3) * ($1 - 3) * 100 + $2 % 10))");
        Understudy.connect(url(), adminToken())
                .createOrOpen(StudySpec.named(name)
                        .integer("n", 1, 5)
                        .output("cost")
                        .minimize("cost")
                        .automaticTraining(false));
        String program = " -s " + name + " -- sh simulate.sh {n} {seed}";

        String printed = run(("optimize --budget 8 --select-budget 3 --indifference 20 --leaders 2" + program)
                        .split(" "))
                .strip();
        assertThat(printed).contains("No winner yet: 2 of 2").doesNotContain("Winner");

        assertThat(run(("select --budget 200 --workers 2" + printed.substring(printed.lastIndexOf(" --resume"))
                                + program)
                        .split(" ")))
                .contains("Winner: n=3");
    }

    private Study study() {
        return Understudy.connect(url(), adminToken())
                .createOrOpen(StudySpec.named(name)
                        .real("x", 0, 6)
                        .output("cost")
                        .minimize("cost")
                        .automaticTraining(false));
    }

    private List<StoredObservation> stored() {
        return new ObservationsApi(apiClient())
                .listObservations(name, new ListObservationsOptions().limit(100))
                .getObservations();
    }

    private String run(String... arguments) throws Exception {
        int exitCode = finish(start(arguments));
        assertThat(exitCode).as(Files.readString(directory.resolve("err"))).isZero();
        return Files.readString(directory.resolve("out"));
    }

    private Process start(String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "org.understudy.cli.Main"));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(directory.resolve("out").toFile())
                .redirectError(directory.resolve("err").toFile());
        process.environment()
                .putAll(Map.of(
                        "CLASSPATH",
                        System.getProperty("java.class.path"),
                        "UNDERSTUDY_URL",
                        url(),
                        "UNDERSTUDY_TOKEN",
                        adminToken()));
        return process.start();
    }

    private static int finish(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended").isTrue();
            return process.exitValue();
        } finally {
            process.destroy();
        }
    }
}
