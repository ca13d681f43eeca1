package org.understudy.service;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Keeps the class-data archive that shortens the launcher's starts. Without an archive the launcher has the JVM record
 * its classes, and they are saved when the service stops. The JVM's own {@code ArchiveClassesAtExit} would also save the
 * few classes of a start that failed, and keep those for good.
 */
@Component
@ConditionalOnProperty(ClassDataArchive.FILE)
class ClassDataArchive {
    /** A system property, which the launcher sets. */
    static final String FILE = "launcher.class-archive";

    private static final Logger log = LoggerFactory.getLogger(ClassDataArchive.class);

    private final Path archive = Path.of(System.getProperty(FILE, ""));
    private final Path stamp = archive.resolveSibling(archive.getFileName() + ".made-for");

    @EventListener(ApplicationReadyEvent.class)
    void keepUpToDate() {
        try {
            String installation = installation();
            if (ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:+RecordDynamicDumpInfo")) {
                log.info("The next stop will take some seconds longer, to make later starts quicker");
                // Such a handler runs when the database is closed already.
                SpringApplication.getShutdownHandlers().add(() -> save(installation));
            } else if (!Files.exists(stamp) || !Files.readString(stamp).equals(installation)) {
                Files.deleteIfExists(archive);
            }
        } catch (IOException e) {
            log.warn("Starts may be slow, since {} cannot be renewed: {}", archive, e.toString());
        }
    }

    /** The JVM silently passes over an archive that was made by another JVM, or for other or moved jars. */
    private static String installation() throws IOException {
        Path jar = Path.of(System.getProperty("java.class.path")).toAbsolutePath();
        return String.join(
                "\n",
                System.getProperty("java.home"),
                System.getProperty("java.vm.version"),
                // ZGC and heaps past 32 GB do without, and need an archive of their own.
                "compressed pointers: " + (System.getProperty("java.vm.compressedOopsMode") != null),
                jar.toString(),
                Files.getLastModifiedTime(jar).toString());
    }

    private void save(String installation) {
        // A draft of its own, since several replicas may run from one installation.
        Path draft = archive.resolveSibling(ProcessHandle.current().pid() + ".draft");
        try {
            String[] arguments = {"dynamic_dump", '"' + draft.toString() + '"'};
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "vmCds",
                            new Object[] {arguments},
                            new String[] {String[].class.getName()});
            // The JVM writes it read-only, and Windows deletes no such file.
            draft.toFile().setWritable(true);
            // The JVM maps it unchecked, so one that a power cut left half written would crash every start.
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.writeString(stamp, installation);
            Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | JMException | JMRuntimeException e) {
            draft.toFile().delete();
            log.warn("The next start will be no quicker, since {} was not saved: {}", archive, e.toString());
        }
    }
}
