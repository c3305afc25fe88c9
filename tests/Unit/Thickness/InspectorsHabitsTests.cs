using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Thickness.Plant;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>Danger that a survey tells of outside its column of readings, each beside a sound twin.</summary>
public class InspectorsHabitsTests
{
    private const string Sound = "CML,Date,Thickness (mm),Remarks\n1,2021-09-01,8.1,\n1,2026-09-01,7.8,";

    [Theory]
    [InlineData("pit 50 mm downstream reads 2.1 mm", 2.1)]
    [InlineData("thinned to 2.1 at the support", 2.1)]
    [InlineData("min 2.1 mm at 6 o'clock", 2.1)]
    [InlineData("0.1 inch remaining", 2.54)]
    [InlineData("pitting up to 5.5 mm deep", 2.3)]
    [InlineData("measured 5 mm from the weld", 7.8)]
    [InlineData("reading 2.5 m above grade", 7.8)]
    [InlineData("previous reading 2.1 mm was an error", 7.8)]
    [InlineData("t-min 3.2 mm at design pressure", 7.8)]
    [InlineData("remaining life 4.5 years", 7.8)]
    [InlineData("no linear indications", 7.8)]
    [InlineData("cracked gas line", 7.8)]
    public void A_remark_counts_where_it_tells_of_a_thinner_wall(string remark, double mm)
    {
        var result = Assess(Pipe, Sound + remark);
        Assert.Equal(mm, result.Only().ThicknessMm.Value, 1e-6);
        Assert.Equal(mm > RequiredMm ? Verdict.Fit : Verdict.NotFit, result.Verdict);
    }

    [Theory]
    [InlineData("Remarks", "linear indication 40 mm at weld toe", "no linear indication")]
    [InlineData("Remarks", "not painted and leaking", "no cracks and leaks")]
    [InlineData("Remarks", "no insulation - pinhole", "leaks - none")]
    [InlineData("Leak (Y/N)", "Y", "N")]
    [InlineData("Min / Max thickness (mm)", "2.4/7.9", "7.5/7.9")]
    public void A_column_beside_the_readings_can_condemn(string header, string bad, string sound)
    {
        var file = $"CML,Date,Thickness (mm),{header}\n1,2026-09-01,7.8,";
        Assert.Equal((Verdict.NotFit, Verdict.Fit), (Assess(Pipe, file + bad).Verdict, Assess(Pipe, file + sound).Verdict));
    }

    [Theory]
    [InlineData("Under insulation (mm)", "2.4", "7.9")]
    [InlineData("Above weld (mm)", "2.4", "7.9")]
    [InlineData("Pitting", "up to 6 mm", "none")]
    [InlineData("Pit depth (mm)", "0.5/6.0", "<0.5")]
    public void A_column_that_may_tell_of_a_thin_wall_is_not_passed_over(string header, string bad, string sound)
    {
        var file = $"CML,Date,Thickness (mm),{header}\n1,2026-09-01,7.8,";
        Assert.Contains(header, Assert.Throws<BadInputException>(() => Case(Pipe, file + bad)).Message);
        Assert.Equal(Verdict.Fit, Assess(Pipe, file + sound).Verdict);
    }

    [Theory]
    [InlineData("Note: pinhole leak found at CML 1 and clamped")]
    [InlineData("Note: lowest reading found by scanning 2.1 mm near CML 1")]
    [InlineData("X = too pitted to read / holed")]
    public void A_note_that_tells_of_worse_than_the_table_is_refused(string note)
    {
        Assert.Contains("row 1", Assert.Throws<BadInputException>(() => Case(Pipe, $"{note}\n{Sound}")).Message);
        Assert.Contains("row 5", Assert.Throws<BadInputException>(() => Case(Pipe, $"{Sound}\n\n{note}")).Message);
    }

    [Theory]
    [InlineData("No leaks seen at the supports.")]
    [InlineData("Leaks observed: none")]
    [InlineData("Checked for leaks and cracks at every weld")]
    [InlineData("Legend: H = holed")]
    [InlineData("Fluid catalytic cracking at the east plant")]
    [InlineData("Minimum allowable reading 3.3 mm")]
    [InlineData("Lowest reading 7.8 mm")]
    public void An_ordinary_note_is_not(string note) => Assert.Equal(Verdict.Fit, Assess(Pipe, $"{note}\n{Sound}\n\n{note}").Verdict);

    [Theory]
    [InlineData("CML,Date,Thickness (mm)\n1,2026-09-01,2.0\n2,2026-09-01,7.8", 2)]
    [InlineData("CML,Point,Date,Thickness (mm)\n1,N,2026-09-01,2\n2,N,2026-09-01,7.8", 2)]
    [InlineData("CML,Point,Date,Thickness (mm),Temp (C)\n1,N,2026-09-01,8.0,15\n2,N,2026-09-01,7.8,15", 8)]
    public void A_first_row_of_whole_numbers_is_no_part_of_the_header(string file, double mm) =>
        Assert.Equal([mm, 7.8], Assess(Pipe, file).Locations.Select(location => location.ThicknessMm.Value));

    [Fact]
    public void A_result_in_words_is_no_reading() =>
        Assert.Equal(Verdict.Fit, Assess(Pipe, "CML,Date,Thickness (mm),Result\n1,2026-09-01,7.8,Accept").Verdict);

    [Theory]
    [InlineData("24in header", Verdict.NotFit)]
    [InlineData("8in pipe", Verdict.Fit)]
    [InlineData("24in from the weld", Verdict.Fit)]
    public void A_larger_pipe_needs_its_own_wall(string description, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Pipe, $"CML,Description,Date,Thickness (mm)\n1,{description},2026-09-01,7.1").Verdict);

    [Theory]
    [InlineData("Corrosion rate (mm/yr)", "1.5", 1.5, Verdict.NotFit)]
    [InlineData("CR (mpy)", "60", 1.524, Verdict.NotFit)]
    [InlineData("Corrosion rate (mm/yr)", "0.01", 0.1, Verdict.Fit)]
    public void A_stated_rate_counts_where_it_is_faster_than_the_assumed(string header, string stated, double rate, Verdict verdict)
    {
        var result = Assess(Pipe, $"CML,Date,Thickness (mm),{header}\n1,2026-01-01,4.5,{stated}");
        Assert.Equal(rate, result.Only().RateMmPerYear.Value, 1e-6);
        Assert.Equal(verdict, result.Verdict);
    }

    [Fact]
    public void A_fast_spot_does_not_hide_behind_a_thinner_one()
    {
        const string Earlier = "CML,Date,Top (mm),Bottom (mm)\n1,2016-09-01,4.6,8.1\n1,2024-09-01,4.5,8.0\n1,2026-09-01,4.5,";
        var (fast, slow) = (Assess(Pipe, Earlier + "4.4"), Assess(Pipe, Earlier + "7.9"));

        // 3.6 mm in 730 days leaves (4.4 − 3.2472)/3.6 × 730 = 234 days, and half of that is 116.9.
        Assert.InRange(fast.Only().NextDue.Value.DayNumber - new DateOnly(2026, 9, 1).DayNumber, 116, 117);
        Assert.True(fast.Notes("fast-spot"));
        Assert.Equal((Verdict.Fit, 2031), (slow.Verdict, slow.NextInspection.Value.Year));
    }

    [Theory]
    [InlineData("Course 2,Course 3", Verdict.Incomplete)]
    [InlineData("Course 1,Course 3", Verdict.Incomplete)]
    [InlineData("Roof,Floor", Verdict.Incomplete)]
    [InlineData("Course 1,Course 2,Course 3,Course 4", Verdict.Fit)]
    [InlineData("Shell,Roof", Verdict.Fit)]
    public void A_tank_is_not_fit_on_part_of_its_shell(string read, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Tank, Header + string.Join('\n', read.Split(',').Select(part => $"{part},N,2026-09-01,9.4"))).Verdict);
}
