package org.understudy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.Point;

@DisabledOnOs(OS.WINDOWS)
class ProgramSimulatorTest {
    private static final String LEVEL = "a b; $(exit 1) {x} \\";
    private static final Point POINT = Point.of(new TreeMap<>(Map.of("x", 3.0, "the rule", LEVEL)));

    @TempDir
    Path directory;

    @Test
    void passesInputsUntouchedInAllThreeWays() throws Exception {
        String script = """
                x=kept
                printf '%s\\n' "$1" "$2" "$UNDERSTUDY_INPUT_the_rule" "$UNDERSTUDY_SEED" "${x}" > "$0"
                cat >> "$0"
                echo cost=$UNDERSTUDY_INPUT_x
                """;
        Path seen = directory.resolve("seen");
        assertThat(simulator(null, script, seen.toString(), "{the rule}", "-n{x}/{seed}/{y}")
                        .simulate(POINT, 7))
                .isEqualTo(Map.of("cost", 3.0));
        List<String> lines = Files.readAllLines(seen);
        assertThat(lines).startsWith(LEVEL, "-n3/7/{y}", LEVEL, "7", "kept");
        assertThat(Shell.JSON.readTree(lines.get(5))).isEqualTo(Shell.JSON.valueToTree(POINT));
    }

    @Test
    void refusesAPlaceholderThatPowerShellTookForAScript() {
        assertThatThrownBy(() ->
                        simulator(null, "-encodedCommand", "eAA=", "-inputFormat", "xml", "-outputFormat", "text"))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("in quotes");
    }

    @Test
    void readsTheEndOfALongOutput() throws Exception {
        assertThat(simulator(null, "yes progress | head -n 300000; echo 4").simulate(POINT, 1))
                .isEqualTo(Map.of("cost", 4.0));
    }

    @Test
    void aNonZeroExitFailsWithItsCause() {
        assertThatThrownBy(() ->
                        simulator(null, "echo 1; echo no licence >&2; exit 3").simulate(POINT, 1))
                .hasMessage("It exited with code 3. It said: no licence");
    }

    @Test
    void aTimeOutEndsEvenAChildThatIgnoresTheRequest() throws Exception {
        Path beats = Files.createFile(directory.resolve("beats"));
        String script = "(trap '' TERM; for i in $(seq 600); do echo . >> \"$0\"; sleep 0.1; done) & wait";
        assertThatThrownBy(() -> simulator(Duration.ofSeconds(1), script, beats.toString())
                        .simulate(POINT, 1))
                .hasMessageContaining("time-out");
        long size = Files.size(beats);
        Thread.sleep(500);
        assertThat(Files.size(beats)).isEqualTo(size);
    }

    private static ProgramSimulator simulator(Duration timeout, String... scriptAndArguments) {
        List<String> command = new ArrayList<>(List.of("sh", "-c"));
        command.addAll(List.of(scriptAndArguments));
        return new ProgramSimulator(
                new Invocation(command, List.of("x", "the rule")),
                new OutputReader(List.of("cost")),
                timeout,
                () -> {});
    }
}
