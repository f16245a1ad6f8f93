package rollcast.benchmark;

import static rollcast.benchmark.Figures.report;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Motion;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** How smoothly the paper moves under Rollcast, beside the same bytes from a driver that asks the printer nothing. */
final class PaperMotion {
    private static final List<Integer> ANSWER_MILLIS = List.of(2, 20, 100);

    /** The worst of several pages. */
    private record Score(int stopsInInk, double timeRatio) {
        static final Score NONE = new Score(0, 0);

        Score with(Motion motion) {
            double ratio = (double) motion.time().toNanos() / motion.motorTime().toNanos();
            return with(new Score(motion.stopsInInk(), ratio));
        }

        Score with(Score other) {
            return new Score(Math.max(stopsInInk, other.stopsInInk), Math.max(timeRatio, other.timeRatio));
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%d stops, %.3f", stopsInInk, timeRatio);
        }
    }

    private final Path work;
    private final Semaphore receipts = new Semaphore(0);

    PaperMotion(Path work) {
        this.work = work;
    }

    /** The variable PROFILES may hold a pattern for their ids. */
    void run() throws Exception {
        report("Stops in ink, and time over the motor's own", "plain driver; answers of %s ms; mute", ANSWER_MILLIS);
        Score worstPlain = Score.NONE;
        Score worstOurs = Score.NONE;
        for (Profile profile : Profiles.builtIn().all()) {
            if (profile.dialect() == Profile.Dialect.ESCPOS
                    && profile.id().matches(System.getenv().getOrDefault("PROFILES", ".*"))) {
                List<Score> scores = measure(profile);
                report(
                        profile.id(),
                        "%s",
                        String.join("; ", scores.stream().map(Score::toString).toList()));
                worstPlain = worstPlain.with(scores.get(0));
                worstOurs = scores.stream().skip(1).reduce(worstOurs, Score::with);
            }
        }
        report("The worst of all profiles", "plain driver %s; Rollcast %s", worstPlain, worstOurs);
    }

    private List<Score> measure(Profile profile) throws Exception {
        Path photo = Files.write(work.resolve("photo.jpg"), Documents.photo(1));
        List<Path> pages = List.of(photo, Documents.RECEIPT);
        List<Score> scores = new ArrayList<>();
        try (EmulatorServer answering = EmulatorServer.start(profile, paper -> receipts.release());
                EmulatorServer mute = EmulatorServer.start(profile, paper -> receipts.release())) {
            answering.printer().pace(1);
            mute.printer().pace(1);
            mute.printer().mute(true);
            scores.add(plain(profile, answering, pages));
            String query = "?profile=" + profile.id();
            try (Server server = new Server(work, List.of(answering.uri() + query, mute.uri() + query))) {
                server.awaitIdle();
                for (int millis : ANSWER_MILLIS) {
                    answering.printer().delayAnswers(Duration.ofMillis(millis));
                    scores.add(print(server, 0, answering, pages));
                }
                scores.add(print(server, 1, mute, pages));
            }
        }
        return scores;
    }

    private Score plain(Profile profile, EmulatorServer printer, List<Path> pages) throws Exception {
        Score score = Score.NONE;
        Path bytes = work.resolve("page.bin");
        for (Path page : pages) {
            Commands.run("./rollcast", "convert", page.toString(), "--profile=" + profile.id(), "--output=" + bytes);
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), printer.port())) {
                socket.getOutputStream().write(Files.readAllBytes(bytes));
                receipts.acquire();
            }
            score = score.with(printer.printer().takeMotion());
        }
        return score;
    }

    private Score print(Server server, int index, EmulatorServer printer, List<Path> pages)
            throws IOException, InterruptedException {
        Score score = Score.NONE;
        for (Path page : pages) {
            if (!server.print(index, Documents.read(page))) {
                throw new IOException(page + " was refused");
            }
            receipts.acquire();
            score = score.with(printer.printer().takeMotion());
        }
        return score;
    }
}
