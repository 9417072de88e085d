{{ config(materialized='view') }}

with

ratios as not materialized (

    select * from {{ ref('int_bank_ratios') }}
    where indicator in (
            select measures.measure from {{ ref('measures') }} as measures
            where measures.level = 'both'
        )

),

banks as (
    select * from {{ ref('int_sector_banks') }}
    where has_reported
),

-- A member of a group is left out wherever its parent's figure is in.
consolidated as (

    select
        member.report_number,
        ratios.indicator,
        bool_or(ratios.denominator is not null and parent.rate is not null) as is_summed_by_parent
    from banks as member
    inner join {{ ref('int_group_members') }} as members on member.bank_number = members.bank_number
    inner join banks as parent
        on members.parent_number = parent.bank_number and member.sector_number = parent.sector_number
    inner join ratios on parent.report_number = ratios.report_number
    where member.is_within_a_group
    group by all

)

select
    banks.sector_number,
    banks.bank_number,
    banks.report_number,
    banks.segment,
    banks.share,
    ratios.indicator,
    ratios.value,
    ratios.is_worst,
    ratios.is_plausible,
    ratios.numerator * banks.rate as numerator,
    ratios.denominator * banks.rate as denominator,
    consolidated.indicator is null as is_compared,
    ratios.denominator * banks.rate is not null and not coalesce(consolidated.is_summed_by_parent, false) as is_summed
from ratios
inner join banks on ratios.report_number = banks.report_number
left join consolidated
    on ratios.report_number = consolidated.report_number and ratios.indicator = consolidated.indicator
