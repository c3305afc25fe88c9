using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Reports.Documents;
using static Integrity.Tests.Unit.Thickness.Plant;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>A vessel has heads and a tank has a floor and upper courses, whether or not the file says so.</summary>
public class UnreadPartsTests
{
    [Theory]
    [InlineData("Shell", "the heads")]
    [InlineData("Shell,Top head", "the head opposite \"Top head\"")]
    public void Unread_heads_are_on_the_first_page_and_in_the_next_scope(string read, string part)
    {
        var result = Assess(Vessel("\"heads\": \"ellipsoidal\","), Readings(read, 13.6));
        Assert.Equal(Verdict.Fit, result.Verdict);
        Assert.Contains(CoverSection.Limits(result), limit => limit.ToString().Contains(part));
        Assert.Contains($"Also measure {part}.", result.Plan.InspectionScope);
    }

    [Fact]
    public void A_sound_vessel_that_was_read_all_over_is_fit_unaided()
    {
        var result = Assess(Vessel(), Readings("Shell,Top head,Bottom head,Manway,Nozzle N1", 13.6)
            + "\nNozzle N2 (DN50),A,2026-09-01,5.2\nTop head,A,2021-09-01,13.7");
        Assert.Equal(Verdict.Fit, result.Verdict);
        Assert.False(result.Notes("part-not-covered"));
    }

    // At E = 1 and S = 137.9 MPa, a hemisphere needs 3.5 mm, a 2:1 head 6.9 mm and a torispherical one 12.3 mm.
    [Theory]
    [InlineData("", 10, Verdict.Incomplete)]
    [InlineData("", 3, Verdict.NotFit)]
    [InlineData("\"heads\": \"ellipsoidal\",", 10.5, Verdict.Fit)]
    [InlineData("\"heads\": \"torispherical\",", 10, Verdict.NotFit)]
    public void A_thinned_head_is_judged_only_by_its_form(string heads, double mm, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Vessel(heads), Readings("Shell,Top head", 13.6) + $"\nBottom head,A,2026-09-01,{mm}").Verdict);

    [Fact]
    public void A_head_as_thick_as_the_shell_does_not_pass_beside_a_much_thicker_one() =>
        Assert.Equal(Verdict.Incomplete, Assess(Vessel(), Readings("Shell,Bottom head", 13.6) + "\nTop head,A,2026-09-01,19").Verdict);

    // The tank is filled to 32 ft.
    [Theory]
    [InlineData("8 ft", 3, Verdict.Incomplete)]
    [InlineData("8 ft", 4, Verdict.Fit)]
    [InlineData("6 ft", 5, Verdict.Incomplete)]
    [InlineData(null, 3, Verdict.Incomplete)]
    [InlineData(null, 4, Verdict.Fit)]
    public void The_courses_that_were_read_must_reach_the_fill_height(string? height, int courses, Verdict verdict)
    {
        var tank = TankWith(height is null ? "" : $"\"courseHeight\": \"{height}\",");
        var result = Assess(tank, Readings(Courses(courses), 9.4));
        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(height is null, result.Plan.InspectionScope.Contains("any course above"));
        Assert.Contains("the floor", result.Plan.InspectionScope);
    }

    [Theory]
    [InlineData(2, Verdict.Incomplete)]
    [InlineData(4, Verdict.Fit)]
    public void So_must_those_that_are_declared(int courses, Verdict verdict)
    {
        var declared = Courses(courses).Split(',')
            .Select(id => $$"""{ "id": "{{id}}", "shape": "course", "wall": "0.375 in", "height": "8 ft" }""");
        var tank = Read($$"""
            "kind": "storage-tank", "geometry": { "outerDiameter": "60 ft" }, "components": [{{string.Join(',', declared)}}],
            "material": { "yield": "30 ksi", "tensile": "55 ksi" }, "loads": { "liquidHeight": "32 ft" }
            """);
        Assert.Equal(verdict, Assess(tank, Readings(Courses(courses), 9.4)).Verdict);
    }

    [Fact]
    public void A_course_that_was_left_empty_is_closed_by_any_later_reading_of_it()
    {
        var first = Readings(Courses(3), 9.4) + "\nCourse 4,,,";
        Assert.Equal(Verdict.Incomplete, Assess(Tank, first).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Tank, first, $"{Header}Course 4,North,2026-10-01,9.4").Verdict);
    }

    // 4.5 mm of 6 mm, on the day of the reading, is the table's row for 0.25.
    [Theory]
    [InlineData("", 87)]
    [InlineData("Floor,A,2016-12-01,5.5\n", 11)]
    public void A_floor_has_a_damage_factor(string earlier, double factor) =>
        Assert.Equal(factor, Assess(Tank, $"{Header}{earlier}Floor,A,2026-12-01,4.5").Locations[0].DamageFactor.Value, 1e-6);

    private static Asset Vessel(string geometry = "") => Read($$"""
        "kind": "vessel", "geometry": { {{geometry}} "outerDiameter": "1600 mm", "wall": "14 mm" },
        "material": { "yield": "38 ksi", "tensile": "70 ksi" }, "loads": { "pressure": "12 bar" }
        """);

    private static string Courses(int count) => string.Join(',', Enumerable.Range(1, count).Select(course => $"Course {course}"));

    private static string Readings(string parts, double mm) =>
        Header + string.Join('\n', parts.Split(',').Select(part => $"{part},A,2026-09-01,{mm}"));
}
