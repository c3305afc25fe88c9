using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;

namespace Integrity.Tests.Verification.Growth;

public class DigCheckVerification
{
    // Reference: closed forms. With all n within, the lower bound is 0.05^(1/n), which first reaches 0.8 at n = 14.
    // For 80 % certainty, P(at most 5 of 10) = 0.033 and P(at most 6 of 10) = 0.121.
    [Theory]
    [InlineData(13, 13, ToleranceVerdict.NotRejected)]
    [InlineData(14, 14, ToleranceVerdict.Confirmed)]
    [InlineData(10, 6, ToleranceVerdict.NotRejected)]
    [InlineData(10, 5, ToleranceVerdict.Rejected)]
    public void The_verdict_follows_the_binomial_distribution(int digs, int within, ToleranceVerdict expected)
    {
        var found = Check([.. Enumerable.Range(0, digs).Select(index => index < within ? 0.1 : 0.11)]);

        Assert.Equal((within, expected), (found.WithinTolerance, found.Verdict));
        if (within == digs) Assert.Equal(Math.Pow(0.05, 1.0 / digs), found.ShareWithinLow, 1e-6);
    }

    // By hand: the mean is 0.04, the deviation √(0.004/4) = 0.0316, and √(1 + 1/5) times that is 0.035.
    [Fact]
    public void The_measured_error_is_offered() =>
        Assert.Equal("""{ "distribution": "normal", "mean": 0.04, "sd": 0.035 }""", Check([0, 0.02, 0.04, 0.06, 0.08]).OfferedDepthError);

    private static DigStatistics Check(double[] errors)
    {
        var run = new SyntheticRuns(40).Make().Later;
        var digs = errors.Zip(run.Defects, (error, defect) =>
            new FieldMeasurement(run.Id, defect.Id, run.Date.Value, defect.DepthMm.Value + error * SyntheticRuns.WallMm));
        return Assert.Single(
            DigCheck.Of(
                SyntheticRuns.Line, new AssessmentCase(SyntheticRuns.Line, [run], run.Date.Value) { FieldMeasurements = [.. digs] }));
    }
}
