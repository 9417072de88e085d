with recursive

links as (

    select
        members.bank_number,
        parents.bank_number as parent_number
    from {{ ref('int_bank_identities') }} as members
    inner join {{ ref('int_bank_identities') }} as parents on members.parent_id = parents.bank_id

),

ancestry as (

    select * from links
    union
    select
        ancestry.bank_number,
        links.parent_number
    from ancestry
    inner join links on ancestry.parent_number = links.bank_number

)

select * from ancestry
where bank_number != parent_number
