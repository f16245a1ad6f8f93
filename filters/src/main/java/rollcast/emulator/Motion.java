package rollcast.emulator;

import java.time.Duration;

/**
 * How the paper of a paced virtual printer has moved, from the first dot to the last row.
 *
 * @param stopsInInk how often the motor stood between two inked rows, which can leave a line across the paper
 * @param motorTime what the same rows take with no stop
 */
public record Motion(int stopsInInk, Duration time, Duration motorTime) {}
