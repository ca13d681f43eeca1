package org.understudy.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The POSIX launcher on a real JVM, with a stand-in for the service that prints its JVM's options. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path directory;

    public static final class StandIn {
        private StandIn() {}

        public static void premain(String options) {}

        public static void main(String[] args) {
            System.out.println(
                    "Serving with " + ManagementFactory.getRuntimeMXBean().getInputArguments());
        }
    }

    @BeforeEach
    void install() throws IOException {
        Path service = Files.createDirectories(directory.resolve("home/service"));
        Files.copy(Path.of("src/launcher/understudy"), directory.resolve("home/understudy"));
        Files.copy(Path.of("src/launcher/jvm.options"), service.resolve("jvm.options"));
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, StandIn.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Path.of("target/test-classes").toUri().toString());
        attributes.putValue("Premain-Class", StandIn.class.getName());
        new JarOutputStream(Files.newOutputStream(service.resolve("understudy.jar")), manifest).close();
    }

    @Test
    void anAgentDoesNotStopTheStart() throws Exception {
        assertThat(serve("home/understudy", "-javaagent:home/service/understudy.jar"))
                .contains("Serving with");
    }

    @Test
    void theUsersOwnClassDataOptionsAreLeftAlone() throws Exception {
        Files.createFile(Files.createDirectory(directory.resolve("home/cache")).resolve("classes.jsa"));

        assertThat(serve("home/understudy", "-Xmx64m")).contains("-Xmx64m", "-XX:SharedArchiveFile=");
        assertThat(serve("home/understudy", "-XX:SharedArchiveFile=own.jsa")).doesNotContain("classes.jsa");
    }

    @Test
    void findsItsFolderThroughARelativeLinkInALinkedFolder() throws Exception {
        Path programs = Files.createDirectories(directory.resolve("usr/bin"));
        Files.createSymbolicLink(programs.resolve("understudy"), Path.of("../../home/understudy"));
        Files.createSymbolicLink(directory.resolve("bin"), programs);

        assertThat(serve("bin/understudy", "-Xshare:auto")).contains("Serving with");
    }

    private String serve(String launcher, String javaOptions) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", launcher, "serve")
                .directory(directory.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(Map.of("JAVA_HOME", System.getProperty("java.home"), "JAVA_OPTS", javaOptions));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
