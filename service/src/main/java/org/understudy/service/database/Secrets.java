package org.understudy.service.database;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;

/** Makes secrets and keeps them where only their owner can look. On Windows files inherit their folder's rights. */
public final class Secrets {
    private static final int SECRET_BYTES = 32; // 256 bits cannot be guessed.
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    private Secrets() {}

    public static String generate() {
        byte[] secret = new byte[SECRET_BYTES];
        RANDOM.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    /** Replaces the file durably and all at once. */
    public static void write(Path file, String secret) throws IOException {
        Path directory = file.resolveSibling(".").normalize();
        createDirectory(directory);
        Path draft = Files.createTempFile(directory, "secret", null); // Owner-only from its creation.
        Files.writeString(draft, secret + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    public static String read(Path file) throws IOException {
        return Files.readString(file).strip();
    }

    /** A directory that exists already keeps the rights that its owner gave it. */
    static void createDirectory(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            restrict(Files.createDirectories(directory));
        }
    }

    static void restrict(Path directory) throws IOException {
        if (POSIX) {
            Files.setPosixFilePermissions(directory, OWNER_ONLY);
        }
    }
}
