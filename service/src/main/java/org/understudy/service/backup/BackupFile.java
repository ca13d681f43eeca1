package org.understudy.service.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A backup that has been read to its end and found whole, and that this release can restore. */
final class BackupFile implements AutoCloseable {
    private static final int MAX_MANIFEST = 1 << 20; // It is held on the heap, and has a few kilobytes.
    private static final String STUDY_ARCHIVE = "understudy-archive";
    private static final String USE_ANOTHER = "Use another copy of the backup, or make a new one.";

    private final Path path;
    private final ZipFile zip;
    private final Manifest manifest;

    private BackupFile(Path path, ZipFile zip) throws IOException {
        this.path = path;
        this.zip = zip;
        manifest = readManifest();
        for (Manifest.Table table : manifest.tables()) {
            check(Manifest.Table.entry(table.name()));
        }
    }

    static BackupFile open(Path path) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new StartupException(
                    path + " is not a file that you may read.", "Check the name, and who owns the file.");
        }
        ZipFile zip;
        try {
            zip = new ZipFile(path.toFile());
        } catch (IOException e) {
            throw new StartupException(path + " is not a backup, or is cut short or damaged.", USE_ANOTHER);
        }
        try {
            return new BackupFile(path, zip);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    Manifest manifest() {
        return manifest;
    }

    InputStream rows(Manifest.Table table) throws IOException {
        return zip.getInputStream(zip.getEntry(Manifest.Table.entry(table.name())));
    }

    StartupException damaged(String how) {
        return new StartupException(path + " is damaged: " + how + ".", USE_ANOTHER);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** The versions are read first, because a newer manifest may have any other fields. */
    private Manifest readManifest() throws IOException {
        ZipEntry entry = zip.getEntry(Manifest.ENTRY);
        if (entry == null) {
            throw notABackup();
        }
        check(Manifest.ENTRY);
        try (InputStream in = zip.getInputStream(entry)) {
            JsonNode fields = JsonMapper.shared().readTree(in.readNBytes(MAX_MANIFEST));
            String format = fields.path("format").stringValue("");
            if (format.equals(STUDY_ARCHIVE)) {
                throw new StartupException(
                        path + " is the archive of one study, not a backup.",
                        "Import it into a running service, with POST /api/v1/archives.");
            }
            if (!format.equals(Manifest.FORMAT)) {
                throw notABackup();
            }
            checkVersion(fields, "formatVersion", Manifest.VERSION);
            checkVersion(fields, "schemaVersion", Migrations.latest());
            return JsonMapper.shared().treeToValue(fields, Manifest.class);
        } catch (JacksonException e) {
            throw damaged(Manifest.ENTRY + " is not a backup's manifest");
        }
    }

    private void checkVersion(JsonNode fields, String name, int latest) {
        JsonNode version = fields.path(name);
        if (!version.isInt() || version.intValue() < 1) {
            throw damaged(Manifest.ENTRY + " has no " + name);
        }
        if (version.intValue() > latest) {
            throw new StartupException(
                    path + " is from a newer release, "
                            + Quoted.of(fields.path("serviceVersion").stringValue("unknown")) + ": its " + name + " is "
                            + version + ", and this release reads up to " + latest + ".",
                    "Restore it with that release or a later one.");
        }
    }

    /** ZipFile itself checks no CRC. */
    private void check(String name) {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged("it has no entry " + Quoted.of(name));
        }
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (in.transferTo(OutputStream.nullOutputStream()) != entry.getSize()
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw damaged(Quoted.of(name) + " does not match its checksum");
            }
        } catch (IOException e) {
            throw damaged(Quoted.of(name) + " cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    private StartupException notABackup() {
        return new StartupException(path + " is not a backup.", "Give a file that \"understudy backup\" wrote.");
    }
}
