package org.understudy.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked far from the checkout, with nothing on the path but what the launcher may expect. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String NAME = "understudy-" + System.getProperty("release.version");
    private static final List<String> SYSTEM_TOOLS =
            List.of("sh", "cat", "dirname", "readlink", "mkdir", "sed", "id", "uname", "unshare");

    @TempDir
    static Path directory;

    private static Path home;

    private record Outcome(int exitCode, String output) {}

    @BeforeAll
    static void unpack() throws IOException {
        Path place = Files.createDirectory(directory.resolve("my $tools (new)"));
        try (ZipFile archive = new ZipFile("target/" + NAME + ".zip")) {
            for (ZipEntry entry : archive.stream().filter(e -> !e.isDirectory()).toList()) {
                Path file = place.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(archive.getInputStream(entry), file);
            }
        }
        home = place.resolve(NAME);
        Path tools = Files.createDirectory(directory.resolve("bin"));
        for (String tool : SYSTEM_TOOLS) {
            Optional<Path> found = Stream.of("/usr/bin", "/bin")
                    .map(folder -> Path.of(folder, tool))
                    .filter(Files::exists)
                    .findFirst();
            if (found.isPresent()) {
                Files.createSymbolicLink(tools.resolve(tool), found.get());
            }
        }
    }

    @Test
    void runsTheDemoAndLeavesNothingRunning() throws Exception {
        Outcome demo = launch("demo", "--exit");

        assertThat(demo.exitCode()).as(demo.output()).isZero();
        assertThat(demo.output()).contains("Streamed 750 runs", "5. Optimise a job shop");
        assertThat(directory.resolve("data/postgres/PG_VERSION")).exists();
        assertThat(directory.resolve("data/postgres/postmaster.pid")).doesNotExist();
        assertThat(home.resolve("cache/classes.jsa")).isNotEmptyFile();
    }

    @Test
    void passesOtherCommandsToTheCommandLine() throws Exception {
        assertThat(launch("help").output()).contains("backup FILE");
        assertThat(launch("help", "optimize").output()).contains("--budget");
        assertThat(launch("dance"))
                .isEqualTo(new Outcome(2, "understudy: There is no command \"dance\". See: understudy help\n"));
    }

    @Test
    void refusesWrongUsageBeforeItStartsAnything() throws Exception {
        for (List<String> wrong : List.of(List.of("serve", "9090"), List.of("demo", "--now"), List.of("backup"))) {
            Outcome outcome = launch(wrong.toArray(String[]::new));
            assertThat(outcome.exitCode()).isEqualTo(2);
            assertThat(outcome.output()).contains(wrong);
        }
    }

    @Test
    void theNoticeNamesEveryLibrary() throws IOException {
        List<String> named = Pattern.compile("`([\\w.-]+)\\*`")
                .matcher(Files.readString(home.resolve("THIRD-PARTY.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        try (Stream<Path> libraries = Files.list(home.resolve("service/lib"))) {
            assertThat(libraries.map(library -> library.getFileName().toString()))
                    .filteredOn(jar -> named.stream().noneMatch(jar::startsWith))
                    .containsExactlyInAnyOrder(
                            NAME.replace("understudy", "engine") + ".jar", NAME.replace("understudy", "db") + ".jar");
        }
    }

    private static Outcome launch(String... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("sh", home.resolve("understudy").toString()));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile(directory, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH", directory.resolve("bin").toString(),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "SERVER_PORT", "0",
                        "UNDERSTUDY_DATA_DIR", directory.resolve("data").toString()));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the launcher has ended")
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(output));
        } finally {
            process.destroy();
        }
    }
}
