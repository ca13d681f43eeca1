package org.understudy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputScale;
import org.understudy.client.model.InputType;
import org.understudy.client.model.StudyDetails;

class ParsingTest {
    @TempDir
    Path directory;

    @Test
    void readsInputsAndTimes() {
        assertThat(Converters.input("x=-1.5..2e1"))
                .isEqualTo(new InputDefinition()
                        .name("x")
                        .type(InputType.REAL)
                        .min(-1.5)
                        .max(20.0));
        assertThat(Converters.input("n=integer:1..9").getType()).isEqualTo(InputType.INTEGER);
        assertThat(Converters.input("rule=FIFO,SPT").getLevels()).containsExactly("FIFO", "SPT");
        assertThat(Converters.input("n=integer:log:1..900"))
                .returns(InputType.INTEGER, InputDefinition::getType)
                .returns(InputScale.LOG, InputDefinition::getScale)
                .returns(900.0, InputDefinition::getMax);
        assertThat(Converters.input("size=values:1,2.5").getValues()).containsExactly(1.0, 2.5);
        assertThat(Converters.input("size=1,2").getLevels()).containsExactly("1", "2");
        assertThat(Converters.duration("1.5m")).isEqualTo(Duration.ofSeconds(90));
    }

    @Test
    void wrongUsageIsOneLineAndExitCodeTwo() {
        assertRefused(2, "no command \"trian\"", "trian");
        assertRefused(2, "--study", "train");
        assertRefused(2, "scatter-search", "train", "-s", "a", "--method", "magic");
        assertRefused(2, "speed=0.5..2", "create", "-s", "a", "--input", "x=0,5..2");
        assertRefused(2, "yes-no", "create", "--input", "x=0..2", "--output", "y", "--kind", "y=binary");
        assertRefused(2, "no output", "create", "--input", "x=0..2", "--output", "y", "--failure", "z=1");
        assertRefused(2, "cost=-999", "create", "--input", "x=0..2", "--output", "y", "--failure", "y>=much");
        assertRefused(2, "--budget is 0", "optimize", "-s", "a", "--budget", "0", "--", "sim", "--help");
        assertRefused(2, "values:1,2,5", "create", "-s", "a", "--input", "x=values:1,b");
        assertRefused(2, "--failed", "withdraw", "-s", "a");
        assertRefused(2, "--failed", "withdraw", "-s", "a", "3", "--upload", "1");
        assertRefused(2, "200-450", "withdraw", "-s", "a", "3..5");
        assertRefused(2, "--format", "export", "-s", "a", "runs.txt");
    }

    @Test
    void aSelectionOrTargetThatCannotWorkIsRefusedBeforeAnyRun() {
        assertRefused(2, "--select-budget", "optimize", "-s", "a", "--budget", "9", "--indifference", "1", "sim");
        assertRefused(
                2, "--indifference is missing", "optimize", "-s", "a", "--budget", "9", "--select-budget", "9", "sim");
        assertRefused(
                2,
                "--confidence is 95",
                "select",
                "-s",
                "a",
                "--budget",
                "9",
                "--indifference",
                "1",
                "--confidence",
                "95",
                "sim");
        assertRefused(2, "one of --resume", "select", "-s", "a", "--resume", "1", "--indifference", "1");
        assertRefused(2, "--budget", "select", "-s", "a", "--resume", "1");
        assertRefused(2, "--target", "solve", "-s", "a");
        assertRefused(2, "'wait<=5'", "create", "--input", "x=0..2", "--output", "y", "--require", "y<5");
        assertRefused(2, "no objective", "create", "--input", "x=0..2", "--output", "y", "--quantile", "y=0.9");
    }

    @Test
    void readsWindowsAndPoints() {
        assertThat(Window.parse("--target", "wait time=-1.5..2e1")).isEqualTo(new Window("wait time", -1.5, 20.0));
        assertThat(Window.parse("--target", "wait <= 5")).isEqualTo(new Window("wait", null, 5.0));
        assertThat(Window.parse("--target", "wait>=5")).isEqualTo(new Window("wait", 5.0, null));
        StudyDetails study =
                new StudyDetails().inputs(List.of(Converters.input("x=0..2"), Converters.input("size=1,2")));
        assertThat(Assignments.point("--point", "size=1, x=1", study)).isEqualTo(Map.of("size", "1", "x", 1.0));
        assertThatThrownBy(() -> Assignments.point("--point", "x=0,5,size=1", study))
                .hasMessageContaining("\"0,5\" for x");
        assertThatThrownBy(() -> Assignments.point("--point", "x=0,x=1", study)).hasMessageContaining("each name once");
    }

    @Test
    void writesEstimatesToTheDigitsThatMatter() {
        assertThat(Text.estimate(0.488806, 0.333128, 0.644483)).isEqualTo("0.49 (0.33 to 0.64)");
        assertThat(Text.estimate(-123456.7, -125000.2, -121913.2)).isEqualTo("-123500 (-125000 to -121900)");
        assertThat(Text.estimate(0.5, 0.1, 900.04)).isEqualTo("0.5 (0.1 to 900.04)");
        assertThat(Text.estimate(4, 4, 4)).isEqualTo("4");
        assertThat(Text.chance(0.99999)).isEqualTo(">99.9%");
    }

    @Test
    void aMisspeltDefinitionIsRefused() throws IOException {
        Path file = Files.writeString(directory.resolve("a.json"), "{\"inputs\": [{\"name\": \"x\", \"setp\": 1}]}");
        assertRefused(1, "inputs[0].setp", "create", file.toString());
        Files.writeString(file, "{\"inputs\": [{\"name\": \"x\", \"type\": \"float\"}]}");
        assertRefused(1, "\"float\" is not one of [real, integer, categorical]", "create", file.toString());
    }

    @Test
    void theTokenFileServesOnlyThisMachine() throws IOException {
        Files.writeString(directory.resolve("admin-token"), "from-file\n");
        Map<String, String> environment = new HashMap<>(Map.of("UNDERSTUDY_DATA_DIR", directory.toString()));
        assertThat(ServiceAddress.from(environment).token()).isEqualTo("from-file");
        for (String url :
                List.of("https://host.invalid", "http://127.0.0.1.invalid", "http://localhost:1@host.invalid")) {
            environment.put("UNDERSTUDY_URL", url);
            assertThatThrownBy(() -> ServiceAddress.from(environment)).hasMessageContaining("Set UNDERSTUDY_TOKEN");
        }
        environment.put("UNDERSTUDY_ADMIN_TOKEN", "admin");
        assertThat(ServiceAddress.from(environment).token()).isEqualTo("admin");
        environment.put("UNDERSTUDY_TOKEN", "own");
        assertThat(ServiceAddress.from(environment).token()).isEqualTo("own");
    }

    private void assertRefused(int exitCode, String message, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        // With no token anywhere, nothing can be sent.
        Shell shell = new Shell(
                Map.of("UNDERSTUDY_DATA_DIR", directory.toString()),
                InputStream.nullInputStream(),
                new PrintWriter(out),
                new PrintWriter(err),
                false);
        assertThat(Main.run(shell, arguments)).isEqualTo(exitCode);
        assertThat(err.toString()).contains(message).hasLineCount(1);
        assertThat(out.toString()).isEmpty();
    }
}
