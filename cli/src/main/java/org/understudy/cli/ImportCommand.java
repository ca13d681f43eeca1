package org.understudy.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.understudy.client.FileOptions;
import org.understudy.client.NotFoundException;
import org.understudy.client.Study;
import org.understudy.client.Understudy;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.FileReading;
import org.understudy.client.model.ImportedStudy;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Make a study from a results file or an archive, or add a file of runs to a study.",
            "It is safe to repeat: the same file is stored only once in a study."
        })
final class ImportCommand implements Runnable {
    private static final int GLANCE = 1 << 16; // Bytes; enough to meet the fields of a first observation.
    private static final Pattern OBSERVATION = Pattern.compile("\"(in|out)puts\"\\s*:");

    private final Shell shell;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "A table, a workbook, a package's results, an .ndjson file with one observation a line, or an exported archive.")
    Path file = Path.of("");

    @Option(
            names = {"-s", "--study"},
            paramLabel = "NAME",
            description = "The study to make or add to. For an archive, a name in place of its own.")
    @Nullable
    String name;

    @Option(names = "--again", description = "Store the runs even if this very file was imported before.")
    boolean again;

    @Option(names = "--dry-run", description = "Show how a results file is read, and store nothing.")
    boolean dryRun;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Mixin
    RoleOptions roles = new RoleOptions();

    ImportCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public void run() {
        if (!Files.isRegularFile(file)) {
            throw Failure.of(
                    "There is no file " + file + ". Give the path of an ordinary file, not a directory or a pipe.");
        }
        try {
            boolean archive = isArchive();
            if (dryRun && (archive || isLines())) {
                throw Failure.usage("--dry-run goes only with a results file, not with an archive or an .ndjson file.");
            }
            if (archive) {
                StudyDetails made = shell.connect().importArchive(file, name).details();
                shell.result("Made study \"" + made.getName() + "\" with "
                        + Text.count(made.getObservationCount(), "observation") + ".");
            } else {
                importResults();
            }
        } catch (IOException e) {
            throw Failure.cannot("read", file, e);
        }
    }

    private void importResults() throws IOException {
        if (name == null) {
            throw Failure.usage(file + " is not an archive, so say which study it belongs to with --study.");
        }
        Understudy understudy = shell.connect();
        Study study;
        try {
            study = understudy.open(name);
        } catch (NotFoundException absent) {
            if (isLines()) {
                throw Failure.of(
                        "There is no study \"" + name + "\" to import into. Define it with: understudy create");
            }
            create(understudy, name);
            return;
        }
        if (roles.definesStudy()) {
            shell.note("Study \"" + name + "\" exists, so it keeps its inputs, outputs and objective.");
        }
        FileOptions options = roles.forRuns(reading.options());
        if (dryRun) {
            preview(study.files().previewUpload(file, options));
        } else {
            addTo(understudy, study, options);
        }
    }

    private void create(Understudy understudy, String study) throws IOException {
        FileOptions options = roles.forNewStudy(reading.options());
        if (dryRun) {
            preview(understudy.previewImport(file, study, options));
            return;
        }
        ImportedStudy made = understudy.importFile(file, study, options, key());
        report(made.getReading(), Objects.requireNonNullElse(made.getWarnings(), List.of()));
        shell.result("Made study \"" + made.getName() + "\" with "
                + Text.count(Objects.requireNonNullElse(made.getObservationCount(), 0L), "observation") + ".");
    }

    private void preview(FileReading read) {
        report(read, List.of());
        shell.result("Nothing was stored.");
    }

    private void report(@Nullable FileReading read, List<String> warnings) {
        Set<String> all = new LinkedHashSet<>(warnings);
        if (read != null) {
            ReadingReport.lines(read).forEach(shell::result);
            shell.out.flush();
            all.addAll(read.getWarnings());
        }
        all.forEach(warning -> shell.note("Warning: " + warning));
    }

    /** Whether the file is a stream of observations. Flat records, with a field for each column, are a table. */
    private boolean isLines() throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).matches(".*[.](ndjson|jsonl)")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(GLANCE), StandardCharsets.UTF_8);
            return !start.contains("{") || OBSERVATION.matcher(start).find();
        }
    }

    private String key() throws IOException {
        return again ? UUID.randomUUID().toString() : "file-" + digest();
    }

    private void addTo(Understudy understudy, Study study, FileOptions options) throws IOException {
        String key = key();
        long before = storedUnder(understudy, study, key);
        long added = 0;
        // A results file is stored whole or not at all, and the service refuses its key with other options.
        if (isLines() || before == 0) {
            Receipt receipt = isLines()
                    ? study.files().uploadNdjson(file, key)
                    : study.files().upload(file, options, key);
            report(receipt.getReading(), receipt.getWarnings());
            added = receipt.getAccepted() - before;
        }
        if (before > 0) {
            shell.note(Text.count(before, "observation")
                    + " of this file had been imported before. To store them twice, add --again.");
        }
        shell.result("Added " + Text.count(added, "observation") + " to \"" + study.name() + "\".");
    }

    private static long storedUnder(Understudy understudy, Study study, String key) {
        try {
            return new ObservationsApi(understudy.apiClient())
                    .getUpload(study.name(), key)
                    .getAccepted();
        } catch (ApiException nothingKnown) {
            // The file is then sent, and the key still prevents doubles.
            return 0;
        }
    }

    /** A workbook is a zip file too. A damaged zip file counts as an archive, so that the service says what is wrong. */
    private boolean isArchive() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                return false;
            }
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry("[Content_Types].xml") == null && zip.getEntry("mimetype") == null;
        } catch (ZipException damaged) {
            return true;
        }
    }

    private String digest() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            // Each sheet of a workbook is a table of its own.
            digest.update(Objects.requireNonNullElse(reading.sheet, "").getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
