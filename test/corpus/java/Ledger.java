import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Input for the decompiler workload. Rebuild with: javac --release 17 Ledger.java */
public class Ledger<K extends Comparable<K>> {
    private final Map<K, List<Long>> entries = new TreeMap<>();
    private long limit = 1L << 40;

    public synchronized void add(K key, long amount) {
        if (amount > limit || amount < -limit) {
            throw new IllegalArgumentException("amount " + amount + " is out of range for " + key);
        }
        entries.computeIfAbsent(key, k -> new ArrayList<>()).add(amount);
    }

    public long balance(K key) {
        long sum = 0;
        for (long amount : entries.getOrDefault(key, List.of())) {
            sum += amount;
        }
        return sum;
    }

    public static int[] sieve(int count) {
        int[] primes = new int[count];
        search:
        for (int found = 0, n = 2; found < count; n++) {
            for (int i = 0; i < found && primes[i] * primes[i] <= n; i++) {
                if (n % primes[i] == 0) continue search;
            }
            primes[found++] = n;
        }
        return primes;
    }

    public static double apply(String operator, String left, double right) {
        try {
            double value = Double.parseDouble(left);
            switch (operator) {
                case "+": return value + right;
                case "-": return value - right;
                case "*": return value * right;
                default: return right == 0 ? Double.NaN : value / right;
            }
        } catch (NumberFormatException error) {
            return -1;
        } finally {
            System.out.println(operator);
        }
    }
}
