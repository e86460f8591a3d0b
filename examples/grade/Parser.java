// Java's KeyFactory, for `pkixkey grade --type spki --stream -- java Parser.java spki EC`, or for pkcs8 or RSA.
import java.security.*;
import java.security.spec.*;
import java.util.*;

class Parser {
    public static void main(String[] words) throws Exception {
        KeyFactory factory = KeyFactory.getInstance(words[1]);
        for (Scanner lines = new Scanner(System.in); lines.hasNextLine();) {
            byte[] der = HexFormat.of().parseHex(lines.nextLine());
            try {
                // Java gives no public key for a private one, so there the answer is a bare "ok".
                if (words[0].equals("pkcs8")) factory.generatePrivate(new PKCS8EncodedKeySpec(der));
                byte[] key = words[0].equals("pkcs8") ? new byte[0] : factory.generatePublic(new X509EncodedKeySpec(der)).getEncoded();
                System.out.println("ok " + HexFormat.of().formatHex(key));
            } catch (GeneralSecurityException refusal) { // Any other exception ends the process, and counts as a crash.
                System.out.println("no " + refusal.toString().replaceAll("\\s+", " "));
            }
        }
    }
}
