import java.io.File;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

/** Validates each file as PDF/A-3b. Prints a line for each: the rules it breaks, if any. */
public class VeraPdf {
    public static void main(String[] files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        var flavour = PDFAFlavour.PDFA_3_B;
        for (String file : files) {
            try (var parser = foundry.createParser(new File(file), flavour)) {
                var result = foundry.createValidator(flavour, false).validate(parser);
                var line = new StringBuilder(result.isCompliant() ? "valid" : "invalid");
                for (var rule : result.getFailedChecks().keySet()) {
                    line.append(" " + rule.getClause() + "-" + rule.getTestNumber());
                }
                System.out.println(line);
            }
        }
    }
}
